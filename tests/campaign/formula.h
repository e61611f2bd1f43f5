/* Formulas of one variable in long double: a recursive-descent parser, and the stack machine that it compiles for. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

typedef long double real;
typedef struct { int count; char op[4000]; real number[4000]; } Formula;

static real rho_star, rho_max, length;
static const char *cursor;

static void sum(Formula *f);

static void emit(Formula *f, char op, real number)
{
    f->op[f->count] = op;
    f->number[f->count++] = number;
}

static int take(const char *word)
{
    while (*cursor == ' ') cursor++;
    if (strncmp(cursor, word, strlen(word)) != 0) return 0;
    cursor += strlen(word);
    return 1;
}

static void atom(Formula *f)
{
    static const char *calls[] = {"exp(", "log(", "sqrt(", "sin(", "cos(", "tanh(", "("};
    for (int i = 0; i < 7; i++)
        if (take(calls[i])) {
            sum(f);
            take(")");
            emit(f, "elqsct("[i], 0);
            return;
        }
    if (isdigit(*cursor)) emit(f, '#', strtold(cursor, (char **)&cursor));
    else if (take("rho_star")) emit(f, '#', rho_star);
    else if (take("rho_max")) emit(f, '#', rho_max);
    else if (take("length")) emit(f, '#', length);
    else if (take("pi")) emit(f, '#', acos(-1.0L));
    else if (take("l")) emit(f, '#', 1);
    else if (take("rho") || take("x")) emit(f, 'v', 0);
    else exit(fprintf(stderr, "cannot read: %s\n", cursor));
}

static void factor(Formula *f)
{
    if (take("-")) return factor(f), emit(f, 'n', 0);
    atom(f);
    if (take("^")) factor(f), emit(f, '^', 0);
}

static void product(Formula *f)
{
    for (factor(f); take("*") || take("/");) {
        char op = cursor[-1];
        factor(f), emit(f, op, 0);
    }
}

static void sum(Formula *f)
{
    for (product(f); take("+") || take("-");) {
        char op = cursor[-1];
        product(f), emit(f, op, 0);
    }
}

static void parse(Formula *f, const char *text)
{
    f->count = 0, cursor = text;
    sum(f);
}

static real evaluate(const Formula *f, real variable)
{
    real stack[100], *top = stack;
    for (int i = 0; i < f->count; i++)
        switch (f->op[i]) {
        case '#': *++top = f->number[i]; break;
        case 'v': *++top = variable; break;
        case '+': top--, *top += top[1]; break;
        case '-': top--, *top -= top[1]; break;
        case '*': top--, *top *= top[1]; break;
        case '/': top--, *top /= top[1]; break;
        case '^': top--, *top = top[1] == 2 ? *top * *top : *top > 0 ? exp(top[1] * log(*top)) : pow(*top, top[1]); break;
        case 'n': *top = -*top; break;
        case 'e': *top = exp(*top); break;
        case 'l': *top = log(*top); break;
        case 'q': *top = sqrt(*top); break;
        case 's': *top = sin(*top); break;
        case 'c': *top = cos(*top); break;
        case 't': *top = tanh(*top); break;
        }
    return *top;
}
