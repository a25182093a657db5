/* For sched_getaffinity, which POSIX lacks. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Some C libraries give a thread far less stack than the main one has. */
#define STACK_BYTES (8u << 20)
#define HUGE_PAGE_BYTES (2u << 20)
/* Below the size from which malloc maps a block by itself; see arena_keep_freed_memory. */
#define WARM_HEAP_BYTES ((8u << 20) - (64u << 10))

typedef struct {
    const Pipeline *pipeline;
    pthread_mutex_t lock;
    pthread_cond_t has_room;
    void **done; /* a ring: the jobs that wait for their turn to be finished */
    uint32_t capacity;
    uint64_t made, finished;
    bool is_exhausted, is_finishing;
} Queue;

/* This and the next are called with the lock held. */
static void *take_job(Queue *queue)
{
    while (!queue->is_exhausted && queue->made - queue->finished == queue->capacity) {
        pthread_cond_wait(&queue->has_room, &queue->lock);
    }
    void *job = queue->is_exhausted ? NULL : queue->pipeline->next(queue->pipeline->context);
    queue->is_exhausted = !job;
    return job;
}

static void finish_due_jobs(Queue *queue)
{
    if (queue->is_finishing) {
        return;
    }
    queue->is_finishing = true;
    for (void *job; (job = queue->done[queue->finished % queue->capacity]);) {
        pthread_mutex_unlock(&queue->lock);
        queue->pipeline->finish(queue->pipeline->context, job);
        pthread_mutex_lock(&queue->lock);
        queue->done[queue->finished++ % queue->capacity] = NULL;
        pthread_cond_broadcast(&queue->has_room);
    }
    queue->is_finishing = false;
}

static void *serve(void *shared)
{
    Queue *queue = shared;
    pthread_mutex_lock(&queue->lock);
    for (void *job; (job = take_job(queue));) {
        const uint64_t turn = queue->made++;
        pthread_mutex_unlock(&queue->lock);
        queue->pipeline->work(queue->pipeline->context, job);
        pthread_mutex_lock(&queue->lock);
        queue->done[turn % queue->capacity] = job;
        finish_due_jobs(queue);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* A further thread starts with an empty heap, and faulting that in a page at a time costs a short
 * run a twentieth of its time. The freed block is what the thread's allocations then reuse. */
static void ask_for_huge_pages(void)
{
#ifdef MADV_HUGEPAGE
    char *block = malloc(WARM_HEAP_BYTES);
    if (block) {
        const size_t skipped = (size_t)(0 - (uintptr_t)block) % HUGE_PAGE_BYTES;
        (void)madvise(block + skipped, WARM_HEAP_BYTES - HUGE_PAGE_BYTES, MADV_HUGEPAGE);
    }
    free(block);
#endif
}

static void *serve_in_new_thread(void *shared)
{
    ask_for_huge_pages();
    return serve(shared);
}

void parallel_run(Arena *arena, const Pipeline *pipeline, uint32_t threads)
{
    Queue queue = {.pipeline = pipeline,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .has_room = PTHREAD_COND_INITIALIZER,
                   .capacity = threads * PARALLEL_JOBS_PER_THREAD};
    queue.done = ARENA_ARRAY(arena, void *, queue.capacity);
    pthread_t *others = ARENA_ARRAY(arena, pthread_t, threads);
    uint32_t started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < threads &&
               pthread_create(&others[started], &attributes, serve_in_new_thread, &queue) == 0) {
            started++;
        }
        pthread_attr_destroy(&attributes);
    }
    serve(&queue);
    while (started) {
        pthread_join(others[--started], NULL);
    }
    pthread_cond_destroy(&queue.has_room);
    pthread_mutex_destroy(&queue.lock);
}

static long usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

uint32_t parallel_core_count(void)
{
    const long cores = usable_cores();
    return cores < 1 ? 1 : (uint32_t)MIN(cores, PARALLEL_MOST_THREADS);
}
