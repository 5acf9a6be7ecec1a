/* Usage: product MEGABYTES COMMAND... Holds that much memory, and ends as the command does. */
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { MEGABYTE = 1 << 20, TROUBLE = 70 };

extern char **environ;

int main(int count, char **words) {
    if (count < 3) return TROUBLE;
    int megabytes = atoi(words[1]);
    char **held = calloc(megabytes, sizeof *held);
    /* Filled, since only pages that are touched count. */
    for (int i = 0; i < megabytes; i++) held[i] = memset(malloc(MEGABYTE), 1, MEGABYTE);

    pid_t child;
    int status;
    if (posix_spawn(&child, words[2], NULL, NULL, words + 2, environ) || waitpid(child, &status, 0) < 0) return TROUBLE;
    fprintf(stderr, "asan held %d MB\n", megabytes);

    /* LEAK shows that the check for leaks really runs. */
    if (getenv("LEAK")) memset(held, 0, megabytes * sizeof *held);
    for (int i = 0; i < megabytes; i++) free(held[i]);
    free(held);
    return WIFEXITED(status) ? WEXITSTATUS(status) : TROUBLE;
}
