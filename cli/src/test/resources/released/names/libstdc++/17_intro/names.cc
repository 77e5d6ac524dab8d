// { dg-require-effective-target tzdb }
// { dg-require-effective-target target_fs_symlinks }
// { dg-require-effective-target target_fs_space }
// { dg-require-effective-target target_fs_lwt }
// { dg-require-effective-target build_tree }
// { dg-require-effective-target parallel_library }
