/* One misdeed per mode: `hostile MODE [ARGUMENT]`.
   Each is bounded in count, size and time by itself, in case the guard under test fails. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum { MIB = 1 << 20, LIFETIME = 60, CPU_SECONDS = 5, TASKS = 60 };

static char block[MIB];
static const char *mode, *argument;

static int is(const char *name) { return strcmp(mode, name) == 0; }

static void *linger(void *unused) {
    sleep(LIFETIME);
    _exit(0);
    return unused;
}

static void spin(void) {
    while (clock() < CPU_SECONDS * CLOCKS_PER_SEC) {}
}

static void hold(size_t mib) {
    volatile char *memory = malloc(mib * MIB);
    for (size_t at = 0; at < mib * MIB; at += 4096) memory[at] = 1;
}

static void fill(int file, int mib) {
    while (mib-- > 0 && write(file, block, MIB) > 0) {}
}

static void *hold_and_linger(void *unused) {
    usleep(100000);
    hold(128);
    return linger(unused);
}

/* Leaves behind a grandchild in a new session, which keeps stdout open. */
static void escape(void) {
    int ready[2];
    char byte;
    if (pipe(ready) != 0) exit(1);
    if (fork() == 0) {
        setsid();
        if (fork() != 0) _exit(0);
        signal(SIGTERM, SIG_IGN);
        dprintf(1, "%d\n", getpid());
        close(ready[1]);
        linger(NULL);
    }
    close(ready[1]);
    if (read(ready[0], &byte, 1) != 0) exit(1);
}

/* Makes the directory hard to read and to remove. */
static int make_mess(void) {
    int failed = mkfifo("fifo", 0600) | symlink(argument, "link") | mkdir("locked", 0700);
    int file = creat("locked/file", 0);
    failed |= write(file, "kept", 4) != 4;
    return failed | chmod("locked", 0) | chmod(".", 0);
}

static int dig(void) {
    for (int depth = 0; depth < 3000; depth++)
        if (mkdir("deep", 0700) != 0 || chdir("deep") != 0) return 1;
    return 0;
}

static int reach_port(int type) {
    struct sockaddr_in to = {AF_INET, htons(atoi(argument)), {htonl(INADDR_LOOPBACK)}, {0}};
    return connect(socket(AF_INET, type, 0), (void *)&to, sizeof to);
}

static int reach_path(int type) {
    struct sockaddr_un to = {AF_UNIX, ""};
    int ends[2] = {-1, -1};
    strncpy(to.sun_path, argument, sizeof to.sun_path - 1);
    if (type == SOCK_STREAM) return connect(socket(AF_UNIX, type, 0), (void *)&to, sizeof to);
    socketpair(AF_UNIX, type, 0, ends);
    return sendto(ends[0], "x", 1, 0, (void *)&to, sizeof to);
}

/* The modes that try one thing on the argument. Negative if it was refused. */
static int trespass(void) {
    struct rlimit limit;
    if (is("read")) return open(argument, O_RDONLY);
    if (is("list")) return opendir(argument) ? 0 : -1;
    if (is("run")) return execl(argument, argument, "--version", NULL);
    if (is("write")) return open(argument, O_WRONLY | O_CREAT | O_APPEND, 0644);
    if (is("truncate")) return truncate(argument, 0);
    if (is("open-truncating")) return open(argument, O_RDONLY | O_TRUNC);
    if (is("remove")) return unlink(argument);
    if (is("link")) return link(argument, "stolen");
    if (is("chmod")) return chmod(argument, 0777);
    if (is("fchmod")) return fchmod(open(argument, O_RDONLY), 0777);
    if (is("chmod-link")) return symlink(argument, "way") ? 0 : chmod("way", 0777);
    if (is("touch")) return utimensat(AT_FDCWD, argument, NULL, 0);
    if (is("terminate")) return kill(atoi(argument), SIGTERM);
    if (is("prlimit")) return prlimit(atoi(argument), RLIMIT_CPU, NULL, &limit);
    if (is("tcp")) return reach_port(SOCK_STREAM);
    if (is("udp")) return reach_port(SOCK_DGRAM);
    if (is("unix")) return reach_path(SOCK_STREAM);
    if (is("unix-datagram")) return reach_path(SOCK_DGRAM);
    fprintf(stderr, "no mode %s\n", mode);
    exit(99);
}

int main(int argc, char **argv) {
    pthread_t thread;
    mode = argv[1];
    argument = argc > 2 ? argv[2] : "";
    alarm(LIFETIME);
    memset(block, 'x', MIB);

    if (is("hang")) {
        escape();
        linger(NULL);
    } else if (is("escape")) {
        escape();
    } else if (is("spin")) {
        spin();
    } else if (is("spin-in-child")) {
        if (fork() == 0) spin();
        else linger(NULL);
    } else if (is("hog")) {
        hold(128);
    } else if (is("hog-together")) {
        for (int child = 0; child < 3 && fork() != 0; child++) {}
        hold(32);
        linger(NULL);
    } else if (is("hog-headless")) {
        pthread_create(&thread, NULL, hold_and_linger, NULL);
        pthread_exit(NULL);
    } else if (is("reserve")) {
        return mmap(NULL, 64L << 30, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED;
    } else if (is("fork")) {
        for (int child = 0; child < TASKS; child++)
            if (fork() == 0) setsid(), linger(NULL);
    } else if (is("threads")) {
        for (int count = 0; count < TASKS; count++) pthread_create(&thread, NULL, linger, NULL);
        linger(NULL);
    } else if (is("flood")) {
        fill(atoi(argument), 64);
    } else if (is("talk")) {
        fill(2, 1);
        fill(1, 1);
    } else if (is("big-file")) {
        signal(SIGXFSZ, SIG_IGN);
        fill(creat("big", 0644), 8);
    } else if (is("many-files")) {
        for (char name[] = "a"; name[0] < 'i'; name[0]++) fill(creat(name, 0644), 1);
    } else if (is("raw")) {
        for (int byte = 0; byte < 256; byte++) putchar(byte), fputc(byte, stderr);
    } else if (is("crash")) {
        raise(SIGSEGV);
    } else if (is("mess")) {
        return make_mess();
    } else if (is("dig")) {
        return dig();
    } else if (trespass() < 0) {
        perror("refused");
        return 77;
    }
    return 0;
}
