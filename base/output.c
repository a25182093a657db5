#include "base/output.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Here and below, an int result is 0 or an errno value. */
static int make_folders(Arena *arena, const char *folder)
{
    const FileKind kind = file_kind(folder, true);
    if (kind != FILE_MISSING) {
        return kind == FILE_FOLDER ? 0 : ENOTDIR;
    }
    const char *parent = path_folder(arena, folder);
    const int error = text_equal(parent, folder) ? ENOENT : make_folders(arena, parent);
    return error ? error : mkdir(folder, 0777) == 0 || errno == EEXIST ? 0 : errno;
}

static int write_all(int descriptor, Slice content)
{
    int error = 0;
    while (!error && content.length) {
        const ssize_t written = write(descriptor, content.start, content.length);
        error = written < 0 && errno != EINTR ? errno : 0;
        content = slice_skip(content, written < 0 ? 0 : (size_t)written);
    }
    return error;
}

static int close_after(int descriptor, int error)
{
    return close(descriptor) != 0 && !error ? errno : error;
}

typedef struct {
    const char *from; /* NULL when there is nothing to move */
    const char *to;
} Move;

/* Opens the file that will be moved to `path`. */
static int open_staged(Arena *arena, const char *path, Move *move, int *descriptor)
{
    const FileKind kind = file_kind(path, true);
    /* A link stays, and the file behind it is replaced. */
    const bool is_link = file_kind(path, false) == FILE_LINK;
    move->to = is_link ? path_resolve(arena, path) : path;
    if (kind == FILE_FOLDER) {
        return EISDIR;
    }
    /* Such as /dev/stdout, which must not be replaced. */
    if (kind == FILE_OTHER || (is_link && !move->to)) {
        *descriptor = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
        return *descriptor < 0 ? errno : 0;
    }
    const char *folder = path_folder(arena, move->to);
    const int error = make_folders(arena, folder);
    if (error) {
        return error;
    }
    for (uint32_t attempt = 0;; attempt++) {
        const char *name = text_format(arena, "%s/.fieldc-%ld-%u", folder, (long)getpid(), attempt);
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor >= 0) {
            move->from = name;
            return 0;
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
}

static int stage(Arena *arena, const OutputFile *file, Move *move)
{
    if (output_is_current(arena, file)) {
        return 0;
    }
    int descriptor = -1;
    const int error = open_staged(arena, file->path, move, &descriptor);
    return error ? error : close_after(descriptor, write_all(descriptor, file->content));
}

/* Moves the staged file in, or after an error removes it. */
static int settle(const Move *move, int error)
{
    if (move->from && !error) {
        error = rename(move->from, move->to) == 0 ? 0 : errno;
    }
    if (move->from && error) {
        unlink(move->from);
    }
    return error;
}

static const char *failure_of(Arena *arena, const char *path, int error)
{
    return error ? text_format(arena, "cannot write %s: %s", path, file_error_text(arena, error))
                 : NULL;
}

const char *output_write(Arena *arena, const OutputList *files)
{
    Move *moves = ARENA_ARRAY(arena, Move, files->count);
    const char *path = NULL;
    int error = 0;
    for (uint32_t i = 0; i < files->count && !error; i++) {
        path = files->items[i].path;
        error = stage(arena, &files->items[i], &moves[i]);
    }
    for (uint32_t i = 0; i < files->count; i++) {
        path = error ? path : files->items[i].path;
        error = settle(&moves[i], error);
    }
    return failure_of(arena, path, error);
}

const char *output_write_one(Arena *arena, const char *path, Slice content)
{
    OutputFile file = {path, content};
    return output_write(arena, &(OutputList){&file, 1, 1});
}

bool output_is_current(const Arena *arena, const OutputFile *file)
{
    Buffer old = {.arena = arena_new_scratch(arena)};
    const bool same = file_kind(file->path, true) == FILE_REGULAR && !file_read(file->path, &old) &&
                      old.length == file->content.length &&
                      (!old.length || memcmp(old.data, file->content.start, old.length) == 0);
    arena_free(old.arena);
    return same;
}

struct OutputStream {
    const char *path;
    Move move;
    int descriptor, error;
};

const char *output_open(Arena *arena, const char *path, OutputStream **stream)
{
    OutputStream *opened = ARENA_NEW(arena, OutputStream);
    opened->path = path;
    const int error = open_staged(arena, path, &opened->move, &opened->descriptor);
    *stream = error ? NULL : opened;
    return failure_of(arena, path, error);
}

void output_append(OutputStream *stream, Slice content)
{
    if (!stream->error) {
        stream->error = write_all(stream->descriptor, content);
    }
}

const char *output_close(Arena *arena, OutputStream *stream)
{
    const int error = close_after(stream->descriptor, stream->error);
    return failure_of(arena, stream->path, settle(&stream->move, error));
}
