#include "formats/file.h"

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

/* Returns 0 or an errno. Closes the descriptor. */
static int write_and_close(int descriptor, const char *data, size_t size, bool sync) {
    if (descriptor < 0)
        return errno;
    int failure = 0;
    for (size_t done = 0; done < size && !failure;) {
        ssize_t written = write(descriptor, data + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            failure = errno;
    }
    if (!failure && sync && fsync(descriptor) != 0 && errno != EINVAL)
        failure = errno;
    return close(descriptor) != 0 && !failure ? errno : failure;
}

/* g_file_set_contents would replace links and devices, reset the mode, and name its temporary file in errors. */
static int replace(const char *path, const char *data, size_t size) {
    GStatBuf old;
    bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(g_open(path, O_WRONLY, 0), data, size, false);
    if (exists && g_access(path, W_OK) != 0)
        return errno;
    g_autofree char *linked = realpath(path, NULL);
    const char *target = linked ? linked : path;
    g_autofree char *temporary = g_strconcat(target, ".XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY, exists ? (int)(old.st_mode & 0777) : 0666);
    int failure = write_and_close(descriptor, data, size, true);
    if (!failure && g_rename(temporary, target) != 0)
        failure = errno;
    if (failure && descriptor >= 0)
        g_unlink(temporary);
    return failure;
}

bool ds_file_write(const char *path, const char *data, gssize length, GError **error) {
    int failure = replace(path, data, length < 0 ? strlen(data) : (size_t)length);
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
