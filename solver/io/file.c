#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define MOST_BYTES ((gsize)DS_MAX_FILE_MIB << 20)

bool ds_file_blame(GError **error, const char *path) {
    g_autofree char *shown = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", shown);
    return false;
}

GBytes *ds_file_read(const char *path, GError **error) {
    FILE *file = g_fopen(path, "rb");
    int failure = file ? 0 : errno;
    GStatBuf status;
    bool too_large = g_stat(path, &status) == 0 && (gsize)status.st_size > MOST_BYTES;
    GString *content = g_string_new(NULL);
    /* A pipe has no size, so the limit is watched while reading too. */
    while (file && !too_large && !failure && !feof(file)) {
        char block[1 << 16];
        g_string_append_len(content, block, (gssize)fread(block, 1, sizeof block, file));
        failure = ferror(file) ? errno : 0;
        too_large = content->len > MOST_BYTES;
    }
    if (file)
        (void)fclose(file);
    if (!failure && !too_large)
        return g_string_free_to_bytes(content);
    g_string_free(content, TRUE);
    if (failure)
        ds_fail(error, 0, _("cannot be read: %s"), g_strerror(failure));
    else
        ds_fail(error, 0, _("the file is larger than the limit of %d MiB"), DS_MAX_FILE_MIB);
    ds_file_blame(error, path);
    return NULL;
}

bool ds_file_write(const char *path, const char *data, gssize length, GError **error) {
    int failure = ds_destination_write(path, data, length < 0 ? strlen(data) : (size_t)length);
    if (!failure)
        return true;
    ds_fail(error, 0, _("cannot be saved: %s"), g_strerror(failure));
    return ds_file_blame(error, path);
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

enum { MOST_LINKS = 40 };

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
        ssize_t written = write(descriptor, data + done, size - done);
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

static int replace_file(const char *path, const char *data, size_t size) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && g_access(path, W_OK) != 0)
        return errno;
    /* Not named after the file, whose name may be as long as a name can be. */
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".depotscope-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY, exists ? 0600 : 0666);
    if (descriptor < 0)
        return errno;
    int failure = write_all(descriptor, data, size);
    if (exists)
        copy_permissions(path, &old, descriptor);
    if (!failure && fsync(descriptor) != 0 && errno != EINVAL)
        failure = errno;
    failure = close_after(descriptor, failure);
    if (!failure && g_rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
}

int ds_destination_write(const char *path, const char *data, size_t size) {
    if (ds_destination_is_stream(path))
        return add_to_stream(path, data, size);
    g_autofree char *end = follow_links(path);
    return end ? replace_file(end, data, size) : ELOOP;
}
