#include "cli/pool.h"

#include "base/file.h"
#include "cli/last_resort.h"
#include "cli/progress.h"
#include "cli/terminal.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* How far workers may run ahead of a slow job, which keeps the parent's memory flat. */
enum { MOST_WAITING = 1024, MOST_WAITING_BYTES = 16 * 1024 * 1024 };

/* In a long batch a worker has its next jobs already, so that it never waits for the parent. */
enum { MOST_QUEUED = 4, JOBS_LEFT_TO_QUEUE = 32 };

typedef struct {
    Fault fault;
    Status status;
    size_t lengths[REPLY_FIELDS];
} Header;

typedef struct {
    pid_t process; /* 0 when there is none. */
    int socket;
    size_t jobs[MOST_QUEUED]; /* It is at the first. */
    size_t job_count;
    double deadline;
} Worker;

typedef struct {
    Arena *arena; /* NULL until the reply has come. */
    Reply reply;
    size_t bytes;
} Waiting;

typedef struct {
    Batch *batch;
    Arena *arena;
    Worker *workers;
    size_t worker_count;
    struct pollfd *polled; /* One for each worker, then the signals. */
    int signals;
    sigset_t outer_mask;
    Waiting *waiting; /* A ring, by job. */
    size_t ring_size;
    size_t waiting_bytes;
    size_t started, delivered;
} Pool;

Diagnostic *diagnostics_fault(Diagnostics *diagnostics, Fault fault)
{
    if (fault == FAULT_CRASH)
        return diagnostics_error(diagnostics, NOWHERE, SAY(MSG_CRASHED));
    return diagnostics_failure(diagnostics, fault == FAULT_TIME ? FAILURE_TIME : FAILURE_MEMORY,
                               NOWHERE);
}

Status print_fault(const Invocation *invocation, Arena *arena, const char *file, Fault fault)
{
    Diagnostics diagnostics = {arena, invocation->run.language, file};
    diagnostics_fault(&diagnostics, fault);
    print_diagnostics(&diagnostics);
    return diagnostics_status(&diagnostics);
}

static void do_job(const Batch *batch, size_t job, Arena *arena, Reply *reply)
{
    for (size_t i = 0; i < REPLY_FIELDS; i++)
        reply->fields[i].arena = arena;
    Guard guard;
    arena_guard(arena, &guard);
    arena_set_deadline(arena, batch->patience);
    if (setjmp(guard.escape) == 0)
        batch->work(batch, job, arena, reply);
    arena_set_deadline(arena, 0);
    Failure failure = arena_unguard(arena);
    if (failure != FAILURE_NONE)
        *reply = (Reply){failure == FAILURE_TIME ? FAULT_TIME : FAULT_MEMORY};
}

static bool receive(int socket, char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t count = read(socket, bytes, length);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        bytes += count > 0 ? count : 0;
        length -= count > 0 ? (size_t)count : 0;
    }
    return true;
}

static void serve(const Pool *pool, int socket)
{
    for (size_t job = 0; receive(socket, (char *)&job, sizeof job);) {
        Arena *arena = arena_child(pool->arena);
        Reply reply = {0};
        do_job(pool->batch, job, arena, &reply);
        Header header = {reply.fault, reply.status};
        for (size_t i = 0; i < REPLY_FIELDS; i++)
            header.lengths[i] = reply.fields[i].length;
        descriptor_write(socket, (const char *)&header, sizeof header);
        for (size_t i = 0; i < REPLY_FIELDS; i++)
            descriptor_write(socket, reply.fields[i].bytes, reply.fields[i].length);
        arena_free(arena);
    }
}

/* It never returns into the parent's code, whose clean-ups would remove the parent's files. */
static _Noreturn void be_worker(const Pool *pool, int socket, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    last_resort_keep_quiet();
    sigprocmask(SIG_SETMASK, &pool->outer_mask, NULL);
    for (size_t i = 0; i < pool->worker_count; i++)
        if (pool->workers[i].process)
            close(pool->workers[i].socket);
    Guard guard;
    arena_guard(pool->arena, &guard);
    if (setjmp(guard.escape) != 0)
        _exit(STATUS_LIMIT);
    if (getppid() == parent)
        serve(pool, socket);
    _exit(STATUS_OK);
}

static bool hire(const Pool *pool, Worker *worker)
{
    int ends[2];
    pid_t parent = getpid();
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    pid_t process = fork();
    close(ends[process == 0 ? 0 : 1]);
    if (process == 0)
        be_worker(pool, ends[1], parent);
    if (process < 0)
        close(ends[0]);
    worker->process = process > 0 ? process : 0;
    worker->socket = ends[0];
    if (process > 0) /* Those that were queued behind a job that killed the last one. */
        descriptor_write(ends[0], (const char *)worker->jobs, worker->job_count * sizeof(size_t));
    return process > 0;
}

/* Returns what its end means for a job that it had. */
static Fault dismiss(Worker *worker)
{
    int status = 0;
    kill(worker->process, SIGKILL);
    waitpid(worker->process, &status, 0);
    close(worker->socket);
    worker->process = 0;
    return WIFEXITED(status) && WEXITSTATUS(status) == STATUS_LIMIT ? FAULT_MEMORY : FAULT_CRASH;
}

static void close_pool(void *object)
{
    Pool *pool = object;
    for (size_t i = 0; i < pool->worker_count; i++)
        if (pool->workers[i].process)
            dismiss(&pool->workers[i]);
    if (pool->signals >= 0)
        close(pool->signals);
}

static Waiting *start_waiting(const Pool *pool, size_t job)
{
    Waiting *waiting = &pool->waiting[job % pool->ring_size];
    *waiting = (Waiting){arena_child(pool->arena)};
    return waiting;
}

static bool has_work_to_give(const Pool *pool)
{
    return pool->started < pool->batch->count &&
           pool->started - pool->delivered < pool->ring_size &&
           pool->waiting_bytes < MOST_WAITING_BYTES;
}

/* A job that sees its deadline needs a while yet to finish its files. */
static double seconds_allowed(const Batch *batch)
{
    return batch->patience > 0 ? 1.25 * batch->patience + 1.5 : INFINITY;
}

static void finish_job(const Pool *pool, Worker *worker)
{
    memmove(worker->jobs, worker->jobs + 1, --worker->job_count * sizeof(size_t));
    worker->deadline = clock_seconds() + seconds_allowed(pool->batch);
}

static void give_work(Pool *pool)
{
    size_t most = pool->batch->count - pool->started > JOBS_LEFT_TO_QUEUE * pool->worker_count
                      ? MOST_QUEUED
                      : 1;
    for (Worker *worker = pool->workers; worker < pool->workers + pool->worker_count; worker++) {
        while (worker->job_count < most && has_work_to_give(pool)) {
            if (worker->job_count == 0)
                worker->deadline = clock_seconds() + seconds_allowed(pool->batch);
            if (worker->process)
                descriptor_write(worker->socket, (const char *)&pool->started,
                                 sizeof pool->started);
            worker->jobs[worker->job_count++] = pool->started++;
        }
        while (worker->job_count > 0 && !worker->process && !hire(pool, worker)) {
            Waiting *waiting = start_waiting(pool, worker->jobs[0]); /* No process can be had. */
            do_job(pool->batch, worker->jobs[0], waiting->arena, &waiting->reply);
            finish_job(pool, worker);
        }
    }
}

static void take_reply(Pool *pool, Worker *worker)
{
    Waiting *waiting = start_waiting(pool, worker->jobs[0]);
    Header header = {0};
    bool is_whole = receive(worker->socket, (char *)&header, sizeof header);
    waiting->reply = (Reply){header.fault, header.status};
    for (size_t i = 0; i < REPLY_FIELDS && is_whole; i++) {
        Buffer *field = &waiting->reply.fields[i];
        field->arena = waiting->arena;
        is_whole =
            header.lengths[i] == 0 ||
            receive(worker->socket, buffer_reserve(field, header.lengths[i]), header.lengths[i]);
        field->length = header.lengths[i];
        waiting->bytes += field->length;
    }
    pool->waiting_bytes += waiting->bytes;
    finish_job(pool, worker);
    if (!is_whole)
        waiting->reply = (Reply){dismiss(worker)};
}

static bool is_busy(const Worker *worker)
{
    return worker->process && worker->job_count > 0;
}

/* Returns false if a signal came. */
static bool wait_for_replies(Pool *pool)
{
    double soonest = INFINITY;
    bool is_any_busy = false;
    for (size_t i = 0; i < pool->worker_count; i++) {
        const Worker *worker = &pool->workers[i];
        pool->polled[i] = (struct pollfd){is_busy(worker) ? worker->socket : -1, POLLIN};
        soonest = is_busy(worker) ? lesser(soonest, worker->deadline) : soonest;
        is_any_busy |= is_busy(worker);
    }
    pool->polled[pool->worker_count] = (struct pollfd){pool->signals, POLLIN};
    poll(pool->polled, pool->worker_count + 1,
         is_any_busy ? (int)clamp((soonest - clock_seconds()) * 1000 + 1, 0, 1000) : 0);
    for (size_t i = 0; i < pool->worker_count && !pool->polled[pool->worker_count].revents; i++) {
        Worker *worker = &pool->workers[i];
        if (pool->polled[i].revents) {
            take_reply(pool, worker);
        } else if (is_busy(worker) && clock_seconds() > worker->deadline) {
            start_waiting(pool, worker->jobs[0])->reply.fault = FAULT_TIME;
            dismiss(worker);
            finish_job(pool, worker);
        }
    }
    return !pool->polled[pool->worker_count].revents;
}

static bool deliver_replies(Pool *pool, Progress *progress)
{
    bool goes_on = true;
    for (Waiting *next = NULL;
         goes_on && (next = &pool->waiting[pool->delivered % pool->ring_size])->arena;) {
        progress_hide(progress);
        goes_on = pool->batch->deliver(pool->batch, pool->delivered++, next->arena, &next->reply);
        pool->waiting_bytes -= next->bytes;
        arena_free(next->arena);
        next->arena = NULL;
    }
    return goes_on;
}

static size_t core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

/* The signals that end a program, but for any that it was started to ignore. */
static sigset_t ending_signals(void)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t watched;
    sigemptyset(&watched);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&watched, endings[i]);
    }
    return watched;
}

static void watch_signals(Pool *pool)
{
    sigset_t watched = ending_signals();
    pool->signals = signalfd(-1, &watched, SFD_CLOEXEC);
    sigprocmask(SIG_BLOCK, pool->signals >= 0 ? &watched : NULL, &pool->outer_mask);
}

/* Starting a worker would take as long as a small job does. */
static bool run_alone(Batch *batch)
{
    Arena *arena = arena_child(batch->invocation->arena);
    Reply reply = {0};
    last_resort_set_alarm(batch->patience > 0 ? (unsigned)lesser(ceil(seconds_allowed(batch)), 1e9)
                                              : 0);
    do_job(batch, 0, arena, &reply);
    last_resort_set_alarm(0);
    sigset_t endings = ending_signals();
    sigprocmask(SIG_BLOCK, &endings, NULL);
    return batch->deliver(batch, 0, arena, &reply);
}

bool batch_run(Batch *batch)
{
    if (batch->count == 1 && !batch->outlives_crashes)
        return run_alone(batch);
    Arena *arena = arena_child(batch->invocation->arena);
    Pool *pool = NEW(arena, Pool);
    size_t wanted = batch->invocation->jobs > 0 ? batch->invocation->jobs : core_count();
    *pool = (Pool){batch, arena, .worker_count = wanted < batch->count ? wanted : batch->count,
                   .signals = -1};
    pool->ring_size = batch->count < MOST_WAITING ? batch->count + 1 : MOST_WAITING;
    pool->workers = NEW_ARRAY(arena, Worker, pool->worker_count);
    pool->polled = NEW_ARRAY(arena, struct pollfd, pool->worker_count + 1);
    pool->waiting = NEW_ARRAY(arena, Waiting, pool->ring_size);
    arena_defer(arena, close_pool)->object = pool;
    watch_signals(pool);
    Progress progress = progress_start(batch->count);
    bool goes_on = true;
    give_work(pool);
    while (goes_on && pool->delivered < batch->count) {
        goes_on = wait_for_replies(pool);
        if (goes_on)
            give_work(pool); /* First, so that no worker waits while files are written. */
        goes_on = goes_on && deliver_replies(pool, &progress);
        progress_show(&progress, pool->delivered);
    }
    progress_hide(&progress);
    arena_free(arena);
    return goes_on;
}
