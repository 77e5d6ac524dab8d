#ifdef __cplusplus
extern "C"
#endif
int support(void) { return SUPPORT; }
