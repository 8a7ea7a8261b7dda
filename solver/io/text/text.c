#include "io/text/text.h"

#include "io/file.h"

enum { SNIFFED_BYTES = 400, NEXT_LINE = 0x85, LINE_SEPARATOR = 0x2028 };

static const char *marked_encoding(const char *data, gsize size) {
    static const struct {
        const char *mark;
        gsize size;
        const char *name;
    } marks[] = {{"\xff\xfe\0\0", 4, "UTF-32LE"},
                 {"\0\0\xfe\xff", 4, "UTF-32BE"},
                 {"\xff\xfe", 2, "UTF-16LE"},
                 {"\xfe\xff", 2, "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (size >= marks[i].size && memcmp(data, marks[i].mark, marks[i].size) == 0)
            return marks[i].name;
    /* Without a mark, UTF-16 shows as a zero in every other byte. */
    gsize zeros[2] = {0, 0}, sniffed = MIN(size, SNIFFED_BYTES);
    for (gsize i = 0; i < sniffed; i++)
        zeros[i % 2] += data[i] == 0;
    if (zeros[0] * 4 > sniffed && zeros[1] * 16 < sniffed)
        return "UTF-16BE";
    return zeros[1] * 4 > sniffed && zeros[0] * 16 < sniffed ? "UTF-16LE" : NULL;
}

static int line_at(const char *data, gsize offset) {
    int line = 1;
    for (gsize i = 0; i < offset; i++)
        line += data[i] == '\n';
    return line;
}

/* For UTF-8 with a few stray bytes of a code page pasted in. NULL if the text is not mostly UTF-8. */
static char *mend_mixed(const char *data, gsize size) {
    GString *text = g_string_sized_new(size);
    gssize balance = 0;
    for (const char *at = data, *end = data + size, *stray = NULL; at < end; at = stray + 1) {
        g_utf8_validate_len(at, end - at, &stray);
        g_string_append_len(text, at, stray - at);
        for (; at < stray; at++)
            balance += (guchar)*at >= 0xc0;
        if (stray == end)
            break;
        g_string_append_unichar(text, (guchar)*stray >= 0xa0 ? (guchar)*stray : 0xfffd);
        balance--;
    }
    return g_string_free(text, balance < 0);
}

static char *to_utf8(const char *data, gsize *size, const DsReadOptions *options, GError **error) {
    const char *encoding = marked_encoding(data, *size);
    if (!encoding)
        encoding = options->encoding;
    if (!encoding) {
        while (*size > 0 && data[*size - 1] == 0)
            (*size)--;
        if (memchr(data, 0, *size)) {
            ds_fail(error, line_at(data, strlen(data)), _("this is not a text file"));
            return NULL;
        }
        if (g_utf8_validate_len(data, *size, NULL))
            return g_strndup(data, *size);
        ds_diagnose(options->diagnostics, (DsDiagnostic){DS_NOTE, DS_REMEDY_NAME_ENCODING},
                    _("The file is not UTF-8, so it was read as Windows-1252. This affects only names."));
        char *mended = mend_mixed(data, *size);
        if (mended)
            return mended;
    }
    gsize read = 0, length = *size;
    g_autoptr(GError) cause = NULL;
    char *text = g_convert(data, (gssize)length, "UTF-8", encoding ? encoding : "WINDOWS-1252", &read, size, &cause);
    if (!text && !encoding)
        return g_convert(data, (gssize)length, "UTF-8", "ISO-8859-1", NULL, size, error);
    if (text && read == length && g_utf8_validate_len(text, *size, NULL))
        return text;
    g_free(text);
    if (g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        ds_fail(error, 0, _("the encoding “%s” is unknown"), encoding);
    else
        ds_fail(error, line_at(data, read), _("the text is not valid %s"), encoding);
    return NULL;
}

/* The ASCII that stands for a character, 0 to drop it, or -1 to keep it. */
static int plain_form(gunichar c, bool has_own_line_ends) {
    if (c == 0xfeff || c == 0x200b || c == 0x1a)
        return 0;
    if (c == 0xa0 || c == 0x202f || c == 0x2009 || c == 0x3000)
        return ' ';
    if (c == '\r' || (!has_own_line_ends && (c == NEXT_LINE || c == LINE_SEPARATOR)))
        return '\n';
    if (c == 0x2212)
        return '-';
    return c < ' ' && c != '\n' && c != '\t' ? ' ' : -1;
}

/* The ASCII form of a full-width digit, sign or decimal mark, or 0. */
static char narrow_form(gunichar c) {
    enum { FULL_WIDTH_OFFSET = 0xff10 - '0' };
    gunichar narrow = c - FULL_WIDTH_OFFSET;
    return (char)(c > FULL_WIDTH_OFFSET && narrow <= '9' && strchr("0123456789+-.,", (int)narrow) ? narrow : 0);
}

bool ds_text_keeps(gunichar c) {
    return plain_form(c, false) < 0 && !narrow_form(c);
}

/* How many characters from `in` on are a number in full-width digits. One that touches a letter is part of a name. */
static int full_width_number(const char *in, gunichar previous) {
    int count = 0;
    bool has_digit = false;
    for (; narrow_form(g_utf8_get_char(in)); in = g_utf8_next_char(in), count++)
        has_digit |= g_unichar_isdigit(g_utf8_get_char(in));
    return has_digit && !g_unichar_isalpha(previous) && !g_unichar_isalpha(g_utf8_get_char(in)) ? count : 0;
}

char *ds_text_clean(char *text) {
    /* Unicode's rare line ends are part of a name, unless the text has no others. JSON needs none. */
    const char *start = text + strspn(text, "\xef\xbb\xbf \t");
    bool has_own_line_ends = *start == '{' || strpbrk(text, "\r\n");
    char *out = text;
    for (const char *in = text; *in;) {
        if (*in >= ' ' && *in < 0x7f) {
            *out++ = *in++;
            continue;
        }
        if (in[0] == '\r' && in[1] == '\r' && in[2] == '\n')
            in++;
        if (in[0] == '\r' && in[1] == '\n')
            in++;
        gunichar previous = out > text && narrow_form(g_utf8_get_char(in)) ? g_utf8_get_char(g_utf8_prev_char(out)) : 0;
        int digits = narrow_form(previous) ? 0 : full_width_number(in, previous);
        for (int i = 0; i < digits; i++) {
            char narrow = narrow_form(g_utf8_get_char(in));
            in = g_utf8_next_char(in);
            *out++ = narrow;
        }
        if (digits > 0)
            continue;
        const char *next = g_utf8_next_char(in);
        int plain = plain_form(g_utf8_get_char(in), has_own_line_ends);
        if (plain > 0)
            *out++ = (char)plain;
        while (plain < 0 && in < next)
            *out++ = *in++;
        in = next;
    }
    *out = '\0';
    return text;
}

char *ds_text_decode(GBytes *bytes, const DsReadOptions *options, GError **error) {
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    char *text = to_utf8(data ? data : "", &size, options, error);
    return text ? ds_text_clean(text) : NULL;
}

char *ds_text_load(const char *path, const DsReadOptions *options, GError **error) {
    g_autoptr(GBytes) bytes = ds_file_read(path, error);
    char *text = bytes ? ds_text_decode(bytes, options, error) : NULL;
    if (bytes && !text)
        ds_file_blame(error, path);
    return text;
}

char *ds_text_one_line(const char *text) {
    return g_strdelimit(g_strdup(text ? text : ""), "\n\r\t", ' ');
}

/* Comparing headings and keywords as people mean them. Declared in text.h. */

enum { LONGEST_KEY = 80, LONGEST_HEADING = 200 };

static gunichar without_accent(gunichar c) {
    gunichar letters[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {c};
    if (c >= 0x80)
        g_unichar_fully_decompose(c, TRUE, letters, G_N_ELEMENTS(letters));
    return letters[0];
}

char *ds_text_key(const char *text) {
    GString *key = g_string_new(NULL);
    for (const char *at = text; *at && key->len < LONGEST_KEY; at = g_utf8_next_char(at)) {
        if ((*at == '(' || *at == '[') && key->len > 0)
            break;
        gunichar letter = without_accent(g_utf8_get_char(at));
        if (g_unichar_isalnum(letter))
            g_string_append_unichar(key, g_unichar_tolower(letter));
    }
    return g_string_free(key, FALSE);
}

static bool starts_word(gunichar previous, gunichar c) {
    if (!g_unichar_isalnum(previous))
        return true;
    if (g_unichar_isdigit(previous) != g_unichar_isdigit(c))
        return g_unichar_tolower(previous) != 'm' || c != '3';
    return g_unichar_islower(previous) && g_unichar_isupper(c);
}

char **ds_text_words(const char *text) {
    g_autoptr(GString) spaced = g_string_new(NULL);
    gunichar previous = ' ';
    for (const char *at = text; *at && at - text < LONGEST_HEADING; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (g_unichar_ismark(c) || c == 0xba /* º, as in nº */)
            continue;
        c = without_accent(c);
        if (c == '/')
            g_string_append(spaced, " per");
        if (g_unichar_isalnum(c) && starts_word(previous, c))
            g_string_append_c(spaced, ' ');
        if (g_unichar_isalnum(c))
            g_string_append_unichar(spaced, g_unichar_tolower(c));
        previous = c;
    }
    return g_strsplit(g_strchug(spaced->str), " ", -1);
}

char *ds_text_fold(const char *text) {
    if (g_str_is_ascii(text))
        return g_strstrip(g_ascii_strdown(text, -1));
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *lower = g_utf8_casefold(valid, -1);
    return g_strstrip(g_utf8_normalize(lower, -1, G_NORMALIZE_ALL));
}

const char *ds_text_after_keyword(const char *text, const char *keyword) {
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line += strspn(line, " \t\n\"");
        const char *at = line;
        const char *wanted = keyword;
        while (*wanted && g_ascii_tolower(*at) == *wanted) {
            at++;
            if (*++wanted)
                at += strspn(at, " \t_-");
        }
        if (!*wanted && !g_ascii_isalnum(*at) && *at != '_' && (*at != ',' || !g_ascii_isalnum(at[1])))
            return at + strspn(at, " \t:=\"");
    }
    return NULL;
}
