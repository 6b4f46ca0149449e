/* The frame of a gnuplot script: fonts, sizes and the loop over image formats. */
#include "reports/figures/script.h"

#include "reports/text/utf8.h"

/* Type is 10 pt in every format, which puts subscripts at 8 pt. The PNG has 300 dots per inch. */
const ImageFormat IMAGE_FORMATS[] = {
    {"pdf", "pdfcairo", "font 'Helvetica,10' fontscale 0.75 linewidth 1", 1, 0.5, "%%EOF"},
    {"svg", "svg", "font 'Helvetica, Arial, sans-serif,13.34' linewidth 0.9 background 'white'", 96,
     0.75, "</svg>"},
    {"png", "pngcairo", "font 'Helvetica,10' fontscale 3.125 linewidth 2.5 dashlength 1", 300, 2,
     "IEND"},
};

void script_begin(FILE *script, const Figure *figure) {
    fprintf(script,
            "# To draw the PDF, SVG and PNG again: gnuplot %s.gp\n"
            "reset\n"
            "set encoding utf8\n"
            "set minussign\n"
            "here = './'\n"
            "do for [i = 1:strlen(ARG0)] { if (ARG0[i:i] eq '/') { here = ARG0[1:i] } }\n"
            "data = here.'%s.dat'\n\n",
            figure->stem, figure->stem);
}

void script_begin_drawing(FILE *script, const Figure *figure, double height) {
    fprintf(script, "\nwidth = %g\nheight = %.3f\ndo for [format in '", FIGURE_WIDTH, height);
    for (int i = 0; i < IMAGE_FORMAT_COUNT; i++)
        fprintf(script, "%s%s", i ? " " : "", IMAGE_FORMATS[i].extension);
    fputs("'] {\n", script);
    for (const ImageFormat *format = IMAGE_FORMATS; format < IMAGE_FORMATS + IMAGE_FORMAT_COUNT;
         format++)
        fprintf(script,
                "    if (format eq '%s') {\n"
                "        set terminal %s enhanced size %g * width, %g * height %s\n"
                "        marker = %g\n"
                "    }\n",
                format->extension, format->terminal, format->units_per_inch, format->units_per_inch,
                format->options, format->point_scale);
    fprintf(script, "    set output here.'%s.'.format\n", figure->stem);
}

void script_end_drawing(FILE *script) {
    fputs("    unset output\n}\n", script);
}

/* A copy of at most `width` characters, the last an ellipsis if any are lost. */
static const char *shortened(const char *text, int width, char *copy, int size) {
    int length = 0;
    copy[0] = '\0';
    for (int count = 1; text && *text && length + 5 <= size; count++) {
        const int character = utf8_next(&text);
        const bool cut = count == width && *text;
        length += utf8_encode(cut ? 0x2026 : character, copy + length);
        if (cut) break;
    }
    return copy;
}

void script_label(FILE *script, Label label, int width) {
    char buffer[LABEL_SIZE], copy[4 * LABEL_SIZE];
    const char *formula = label_formula(label, buffer);
    const int unseen = formula ? utf8_width(formula) - label_width(label) : 0;
    const char *text = shortened(formula ? formula : label.text, width + unseen, copy, sizeof copy);
    fputc('\'', script);
    if (formula)
        markup_formula(script, MARKUP_ENHANCED, text);
    else
        markup_text(script, MARKUP_GNUPLOT, text);
    fputs(formula ? "' enhanced" : "' noenhanced", script);
}
