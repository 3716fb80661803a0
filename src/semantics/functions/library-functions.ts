/** A C or POSIX function that returns a number or a pointer. */
export interface LibraryFunction {
  /** How many arguments it takes; a variadic one takes at least as many. */
  readonly arity: number;
  readonly isVariadic: boolean;
  /** glibc declares it with `warn_unused_result`. */
  readonly mustBeChecked: boolean;
}

const MUST_BE_CHECKED = `asprintf/2+ brk/1 chdir/1 chown/3 chroot/1 daemon/2 dup/1 fchdir/1 fchown/3 fchownat/5 fgets/3 fread/4
  freopen/3 fscanf/2+ ftruncate/2 getcwd/2 getdelim/4 getentropy/2 getgroups/2 getline/3 getrandom/3 lchown/3 link/2
  linkat/5 lockf/3 mkdtemp/1 mkstemp/1 nice/1 pipe/1 pipe2/2 posix_memalign/3 pread/4 preadv/4 pwrite/4 pwritev/4 read/3
  readlink/3 readlinkat/4 readv/3 realloc/2 realpath/2 scanf/1+ setegid/1 seteuid/1 setgid/1 setregid/2 setresgid/3
  setresuid/3 setreuid/2 setuid/1 symlink/2 symlinkat/3 system/1 truncate/2 vasprintf/3 vfscanf/3 write/3 writev/3`;

const OTHERS = `access/2 alarm/1 atexit/1 chmod/2 clock_gettime/2 close/1 closedir/1 dup2/2 execv/2 execve/3 execvp/2 fchmod/2
  fclose/1 fcntl/2+ fdatasync/1 fflush/1 fgetc/1 flock/2 fprintf/2+ fputc/2 fputs/2 fseek/3 fstat/2 fsync/1 fwrite/4 getc/1
  getchar/0 gettimeofday/2 ioctl/2+ kill/2 lseek/3 madvise/3 memcpy/3 memmove/3 memset/3 mkdir/2 mprotect/3 munmap/2
  nanosleep/2 pclose/1 poll/3 printf/1+ pthread_cond_broadcast/1 pthread_cond_destroy/1 pthread_cond_signal/1
  pthread_detach/1 pthread_join/2 pthread_mutex_destroy/1 pthread_mutex_lock/1 pthread_mutex_unlock/1 putc/2 putchar/1
  puts/1 raise/1 rand/0 recv/4 remove/1 rename/2 rmdir/1 sched_yield/0 sem_post/1 send/4 setenv/3 setlocale/2 setsid/0
  setsockopt/5 setvbuf/4 shutdown/2 sigaction/3 signal/2 sleep/1 snprintf/3+ sprintf/2+ sscanf/2+ stat/2 strcat/2 strcpy/2
  strerror_r/3 strncat/3 strncpy/3 strtod/2 strtol/3 strtoul/3 time/1 umask/1 unlink/1 unsetenv/1 usleep/1 vfprintf/3
  vprintf/2 vsnprintf/4 wait/1 waitpid/3`;

function read(list: string, mustBeChecked: boolean): [string, LibraryFunction][] {
  return [...list.matchAll(/(\w+)\/(\d)(\+?)/g)].map(([, name = "", arity, more]) => [
    name,
    { arity: Number(arity), isVariadic: more === "+", mustBeChecked },
  ]);
}

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ...read(MUST_BE_CHECKED, true),
  ...read(OTHERS, false),
]);

const RETURN_NOTHING = `_exit/1 advance/2 bcopy/3 bzero/2 clearerr/1 destroy/2 exit/1 fill/3 flockfile/1 free/1
  freeaddrinfo/1 funlockfile/1 generate/3 iota/3 longjmp/2 openlog/3 perror/1 qsort/4 replace/4 reverse/2 rewind/1
  rewinddir/1 seekdir/2 setbuf/2 shuffle/3 sort/2 srand/1 srandom/1 swap/2 syslog/2`;

/** The library's functions with no result, each with how many arguments it takes. A project may overload them. */
export const VOID_LIBRARY_FUNCTIONS: ReadonlyMap<string, number> = new Map(
  read(RETURN_NOTHING, false).map(([name, { arity }]) => [name, arity]),
);
