/*
 * Preloaded into a process on Linux, this counts its changes to the files under PUKEKO_WORKSPACE, SQLite's included,
 * and kills it at the one that PUKEKO_KILL_AT numbers, from 1. A process that lives prints the count on stderr.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define PAGE_BYTES 4096

static int writes;

static int trips(const char *path) {
  const char *folder = getenv("PUKEKO_WORKSPACE");
  if (strncmp(path, folder, strlen(folder)) != 0) return 0;
  return __atomic_add_fetch(&writes, 1, __ATOMIC_SEQ_CST) == atoi(getenv("PUKEKO_KILL_AT"));
}

static int trips_file(int descriptor) {
  char link[32], path[PATH_MAX] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  return readlink(link, path, sizeof path - 1) > 0 && trips(path);
}

ssize_t pwrite64(int descriptor, const void *bytes, size_t size, off64_t offset) {
  if (!trips_file(descriptor)) return REAL(pwrite64)(descriptor, bytes, size, offset);
  /* A kill can cut a write of several pages short. */
  REAL(pwrite64)(descriptor, bytes, size / 2 / PAGE_BYTES * PAGE_BYTES, offset);
  return raise(SIGKILL);
}

int ftruncate64(int descriptor, off64_t size) {
  return trips_file(descriptor) ? raise(SIGKILL) : REAL(ftruncate64)(descriptor, size);
}

int rename(const char *from, const char *to) { return trips(to) ? raise(SIGKILL) : REAL(rename)(from, to); }

int unlink(const char *path) { return trips(path) ? raise(SIGKILL) : REAL(unlink)(path); }

int remove(const char *path) { return trips(path) ? raise(SIGKILL) : REAL(remove)(path); }

__attribute__((destructor)) static void report(void) { fprintf(stderr, "%d writes\n", writes); }
