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

static int write_and_close(int descriptor, Slice content)
{
    int error = descriptor < 0 ? errno : 0;
    while (!error && content.length) {
        const ssize_t written = write(descriptor, content.start, content.length);
        error = written < 0 && errno != EINTR ? errno : 0;
        content = slice_skip(content, written < 0 ? 0 : (size_t)written);
    }
    if (descriptor >= 0 && close(descriptor) != 0 && !error) {
        error = errno;
    }
    return error;
}

typedef struct {
    const char *from; /* NULL when there is nothing to move */
    const char *to;
} Move;

static int stage(Arena *arena, const OutputFile *file, Move *move)
{
    const FileKind kind = file_kind(file->path, true);
    /* A link stays, and the file behind it is replaced. */
    const bool is_link = file_kind(file->path, false) == FILE_LINK;
    move->to = is_link ? path_resolve(arena, file->path) : file->path;
    if (kind == FILE_FOLDER) {
        return EISDIR;
    }
    /* Such as /dev/stdout, which must not be replaced. */
    if (kind == FILE_OTHER || (is_link && !move->to)) {
        return write_and_close(open(file->path, O_WRONLY | O_TRUNC | O_CLOEXEC), file->content);
    }
    if (output_is_current(arena, file)) {
        return 0;
    }
    const char *folder = path_folder(arena, move->to);
    const int error = make_folders(arena, folder);
    if (error) {
        return error;
    }
    for (uint32_t attempt = 0;; attempt++) {
        const char *name = text_format(arena, "%s/.fieldc-%ld-%u", folder, (long)getpid(), attempt);
        const int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            move->from = descriptor >= 0 ? name : NULL;
            return write_and_close(descriptor, file->content);
        }
    }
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
        if (moves[i].from && !error) {
            path = files->items[i].path;
            error = rename(moves[i].from, moves[i].to) == 0 ? 0 : errno;
        }
        if (moves[i].from && error) {
            unlink(moves[i].from);
        }
    }
    return error ? text_format(arena, "cannot write %s: %s", path, file_error_text(arena, error))
                 : NULL;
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
