/* Reads whole files, and replaces them atomically. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for O_TMPFILE */
#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "io/progress.h"

/* How each JSON file that we write begins. */
#define OWN_BEGINNING "{\n  \"format\": \"depotscope-"

int ds_file_limit_mib(const char *beginning) {
    return g_str_has_prefix(beginning, OWN_BEGINNING) ? DS_MAX_OWN_FILE_MIB : DS_MAX_FILE_MIB;
}

bool ds_file_blame(GError **error, const char *path) {
    g_autofree char *shown = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", shown);
    return false;
}

GBytes *ds_file_read(const char *path, GError **error) {
    FILE *file = g_fopen(path, "rb");
    int failure = file ? 0 : errno;
    GStatBuf status;
    gsize size = g_stat(path, &status) == 0 ? (gsize)status.st_size : 0;
    bool too_large = false;
    g_autoptr(GString) content = g_string_new(NULL);
    /* A pipe has no size, so the limit is watched while reading too. */
    while (file && !too_large && !failure && !feof(file) && ds_check_not_cancelled(NULL)) {
        char block[1 << 16];
        g_string_append_len(content, block, (gssize)fread(block, 1, sizeof block, file));
        failure = ferror(file) ? errno : 0;
        too_large = MAX(size, content->len) > (gsize)ds_file_limit_mib(content->str) << 20;
    }
    if (file)
        (void)fclose(file);
    if (failure)
        ds_fail(error, 0, _("cannot be read: %s"), g_strerror(failure));
    else if (too_large)
        ds_fail(error, 0, _("the file is larger than the limit of %d MiB"), ds_file_limit_mib(content->str));
    else if (ds_check_not_cancelled(error))
        return g_string_free_to_bytes(g_steal_pointer(&content));
    ds_file_blame(error, path);
    return NULL;
}

bool ds_file_write(const char *path, const char *data, gssize length, GError **error) {
    int failure = ds_destination_write(path, data, length < 0 ? strlen(data) : (size_t)length);
    if (!failure)
        return true;
    if (failure != ECANCELED || ds_check_not_cancelled(error))
        ds_fail(error, 0, _("cannot be saved: %s"), g_strerror(failure));
    return ds_file_blame(error, path);
}

char *ds_file_stamp(const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, "etag::value,id::file,standard::size", G_FILE_QUERY_INFO_NONE, NULL, NULL);
    if (!info || !g_file_info_has_attribute(info, G_FILE_ATTRIBUTE_ETAG_VALUE))
        return NULL;
    /* The tag is the time of the last change, which is too coarse alone on some file systems. */
    const char *id = g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE);
    return g_strdup_printf("%s %s %" G_GOFFSET_FORMAT, g_file_info_get_etag(info), id ? id : "",
                           g_file_info_get_size(info));
}

char *ds_file_stem(const char *path) {
    char *name = g_filename_display_basename(path), *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

bool ds_file_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), wanted = strlen(extension);
    return length >= wanted && g_ascii_strcasecmp(path + length - wanted, extension) == 0;
}

/* g_file_set_contents would replace links and devices, reset the owner, and name its temporary file in errors. */

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

enum { MOST_LINKS = 40, BYTES_A_WRITE = 8 << 20 /* between looks at whether the save was cancelled */ };

/* Standard output or standard error, if the path leads to the same file; otherwise -1. */
static int standard_stream_at(const char *path) {
    struct stat named;
    struct stat open;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (stat(path, &named) == 0 && fstat(descriptor, &open) == 0 && named.st_dev == open.st_dev &&
            named.st_ino == open.st_ino)
            return descriptor;
    return -1;
}

/* Such as /dev/fd/3. It looks like a link, but stands for an open file, whatever has become of that file's name. */
static bool names_a_descriptor(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *real = realpath(folder, NULL);
    return real && (g_str_equal(real, "/dev/fd") || g_pattern_match_simple("/proc/*/fd", real));
}

/* Where the links end, whether or not a file is there yet. NULL if they go round in a circle. */
static char *follow_links(const char *path) {
    g_autofree char *end = g_strdup(path);
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *link = names_a_descriptor(end) ? NULL : g_file_read_link(end, NULL);
        if (!link)
            return g_steal_pointer(&end);
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end = g_path_is_absolute(link) ? g_steal_pointer(&link) : g_build_filename(folder, link, NULL);
    }
    return NULL;
}

bool ds_destination_is_stream(const char *path) {
    struct stat status;
    g_autofree char *end = follow_links(path);
    return standard_stream_at(path) >= 0 || (end && names_a_descriptor(end)) ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

static int write_all(int descriptor, const char *data, size_t size) {
    for (size_t done = 0; done < size;) {
        if (!ds_check_not_cancelled(NULL))
            return ECANCELED;
        ssize_t written = write(descriptor, data + done, MIN(size - done, (size_t)BYTES_A_WRITE));
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

/* The first failure is the one to report. */
static int close_after(int descriptor, int failure) {
    return close(descriptor) != 0 && !failure ? errno : failure;
}

static int add_to_stream(const char *path, const char *data, size_t size) {
    int standard = standard_stream_at(path);
    if (standard >= 0) {
        /* Through our own descriptor, so that what is printed before and after stays before and after. */
        (void)fflush(stdout);
        return write_all(standard, data, size);
    }
    int descriptor = g_open(path, O_WRONLY | O_APPEND | O_NOCTTY, 0);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, data, size));
}

/* Access control lists are among them. Those that cannot be set are no reason to lose the save. */
static void copy_extended_attributes(const char *path, int descriptor) {
#ifdef __linux__
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    ssize_t length = listxattr(path, names, XATTR_LIST_MAX);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(path, names + at, value, XATTR_SIZE_MAX);
        if (size >= 0)
            (void)fsetxattr(descriptor, names + at, value, (size_t)size, 0);
    }
#endif
}

/* Only root can give a file away, and only to its own groups can anyone else. A group that takes the old one's place
 * gets no more than everybody has. Some file systems have no modes at all. */
static void copy_permissions(const char *path, const struct stat *old, int descriptor) {
    mode_t mode = old->st_mode & 07777;
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 && fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode = (mode & ~(mode_t)S_IRWXG) | (mode & S_IRWXO) << 3;
    copy_extended_attributes(path, descriptor);
    (void)fchmod(descriptor, mode);
}

/* Temporary files. They are not named after the file, whose name may be as long as a name can be. */

#define TEMPORARY_PREFIX ".depotscope-"
#define TEMPORARY_NAME TEMPORARY_PREFIX "XXXXXX"

/* A save locks its temporary file, and the kernel drops a lock when its process dies. A new empty file may belong to a
 * save that is about to lock it. */
static void remove_if_abandoned(const char *path) {
    enum { SECONDS_TO_LOCK = 60 };
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        (status.st_size == 0 && g_get_real_time() / G_USEC_PER_SEC - status.st_mtime < SECONDS_TO_LOCK))
        return;
    int descriptor = g_open(path, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0);
    if (descriptor < 0)
        return;
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
        g_unlink(path);
    close(descriptor);
}

void ds_remove_abandoned_saves(const char *folder) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_prefix(name, TEMPORARY_PREFIX) || !g_regex_match_simple("^[^-]*-[A-Z0-9]{6}$", name, 0, 0))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        remove_if_abandoned(path);
    }
}

/* A file without a name vanishes with its process. Returns -1 where there are no such files, or no way to name one. */
static int open_unnamed(const char *folder, int mode) {
#ifdef O_TMPFILE
    if (g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR))
        return g_open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    return -1;
}

/* Fills in the Xs of `temporary`. A link cannot replace a file, so the finished file needs this name for a moment. */
static int give_name(int descriptor, char *temporary) {
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    g_autofree char *source = g_strdup_printf("/proc/self/fd/%d", descriptor);
    int failure = EEXIST;
    while (failure == EEXIST) {
        for (char *letter = strrchr(temporary, '-') + 1; *letter; letter++)
            *letter = letters[g_random_int_range(0, sizeof letters - 1)];
        failure = linkat(AT_FDCWD, source, AT_FDCWD, temporary, AT_SYMLINK_FOLLOW) == 0 ? 0 : errno;
    }
    return failure;
}

/* `old` is NULL for a new file. */
static int fill(int descriptor, const char *path, const struct stat *old, const char *data, size_t size) {
    (void)flock(descriptor, LOCK_EX | LOCK_NB);
    int failure = write_all(descriptor, data, size);
    if (old)
        copy_permissions(path, old, descriptor);
    if (!failure && fsync(descriptor) != 0 && errno != EINVAL)
        failure = errno;
    return failure || ds_check_not_cancelled(NULL) ? failure : ECANCELED;
}

/* Closing can report a failed write, so it comes before the renaming. A second descriptor keeps the lock meanwhile. */
static int put_in_place(int descriptor, int failure, const char *temporary, const char *path) {
    int lock = dup(descriptor);
    failure = close_after(descriptor, failure);
    if (!failure && g_rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    if (lock >= 0)
        close(lock);
    return failure;
}

static int replace_file(const char *path, const char *data, size_t size) {
    struct stat status;
    const struct stat *old = stat(path, &status) == 0 ? &status : NULL;
    if (old && g_access(path, W_OK) != 0)
        return errno;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, TEMPORARY_NAME, NULL);
    int mode = old ? 0600 : 0666;
    ds_remove_abandoned_saves(folder);
    int descriptor = open_unnamed(folder, mode);
    if (descriptor >= 0) {
        int failure = fill(descriptor, path, old, data, size);
        if (failure)
            return close_after(descriptor, failure);
        g_autofree char *name = g_strdup(temporary);
        if (give_name(descriptor, name) == 0)
            return put_in_place(descriptor, 0, name, path);
        close(descriptor);
    }
    descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, mode);
    return descriptor < 0 ? errno : put_in_place(descriptor, fill(descriptor, path, old, data, size), temporary, path);
}

int ds_destination_write(const char *path, const char *data, size_t size) {
    if (ds_destination_is_stream(path))
        return add_to_stream(path, data, size);
    g_autofree char *end = follow_links(path);
    return end ? replace_file(end, data, size) : ELOOP;
}
