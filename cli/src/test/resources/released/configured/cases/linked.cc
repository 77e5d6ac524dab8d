int main() { return CXXFLAGS; }
