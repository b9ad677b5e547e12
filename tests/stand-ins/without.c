/* Runs a command as if on a poorer machine: `without FEATURE[,FEATURE...] COMMAND...`. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { LANDLOCK_CREATE_RULESET = 444 };

static void enter(struct sock_filter *code, int length) {
    struct sock_fprog program = {length, code};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) != 0) _exit(99);
}

static void refuse(int call, int error) {
    struct sock_filter code[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, call, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | error),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    enter(code, sizeof code / sizeof *code);
}

/* Calls an argument invalid if it passes a test: BPF_JEQ for a value, or BPF_JSET for any bit. */
static void refuse_argument(int call, int argument, int test, unsigned value) {
    struct sock_filter code[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, call, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 16 + 8 * argument),
        BPF_JUMP(BPF_JMP | test, value, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | EINVAL),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    enter(code, sizeof code / sizeof *code);
}

int main(int argc, char **argv) {
    if (argc < 3) return 99;
    if (strstr(argv[1], "landlock")) refuse(LANDLOCK_CREATE_RULESET, ENOSYS);
    if (strstr(argv[1], "seccomp")) refuse(SYS_seccomp, ENOSYS);
    if (strstr(argv[1], "subreaper")) refuse_argument(SYS_prctl, 0, BPF_JEQ, PR_SET_CHILD_SUBREAPER);
    if (strstr(argv[1], "securebits")) refuse_argument(SYS_prctl, 0, BPF_JEQ, PR_SET_SECUREBITS);
    if (strstr(argv[1], "ambient")) refuse_argument(SYS_prctl, 0, BPF_JEQ, PR_CAP_AMBIENT);
    if (strstr(argv[1], "filter-flags"))
        refuse_argument(SYS_seccomp, 1, BPF_JSET, ~(unsigned)SECCOMP_FILTER_FLAG_TSYNC);
    if (strstr(argv[1], "sendto")) refuse(SYS_sendto, EPERM);
    if (strstr(argv[1], "sigchld")) signal(SIGCHLD, SIG_IGN);
    execv(argv[2], argv + 2);
    return 99;
}
