/* Formulas in long double: a recursive-descent parser, and the stack machine that it compiles for. */
#include <ctype.h>
#include <float.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

_Static_assert(LDBL_MANT_DIG >= 64, "long double must be wider than double");

enum { MAX_STEPS = 2000, MAX_NAMES = 40 };

typedef long double real;

/* Which formula holds at a place: for a formula, one bit for each comparison in it, and for a table, the row. */
typedef uint64_t Branch;

typedef enum {
    NUMBER, VARIABLE, RATIO, NEGATE, ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, LESS, GREATER, AT_MOST, AT_LEAST,
    EXP, LOG, SQRT, SIN, COS, TANH, COSH, ABS, MIN, MAX, IF
} Operation;

typedef struct { int count, has_ratio; Operation operation[MAX_STEPS]; real number[MAX_STEPS]; } Formula;
typedef struct { int count; char name[MAX_NAMES][64]; real value[MAX_NAMES]; } Names;
typedef struct { const char *cursor; const Names *names; Formula *formula; } Parser;

static void require(int holds, const char *problem)
{
    if (holds) return;
    fprintf(stderr, "peer: %s\n", problem);
    exit(1);
}

static void comparison(Parser *p);

static void emit(Parser *p, Operation operation, real number)
{
    Formula *f = p->formula;
    require(f->count < MAX_STEPS, "the formula is too long");
    f->has_ratio |= operation == RATIO;
    f->operation[f->count] = operation;
    f->number[f->count++] = number;
}

static int take(Parser *p, const char *symbol)
{
    while (isspace(*p->cursor)) p->cursor++;
    if (strncmp(p->cursor, symbol, strlen(symbol)) != 0) return 0;
    p->cursor += strlen(symbol);
    return 1;
}

static void call(Parser *p, const char *name)
{
    static const char *functions[] = {"exp", "log", "sqrt", "sin", "cos", "tanh", "cosh", "abs", "min", "max", "if"};
    Operation operation = EXP;
    while (strcmp(functions[operation - EXP], name) != 0) require(operation++ < IF, name);
    comparison(p);
    while (take(p, ",")) {
        comparison(p);
        if (operation != IF) emit(p, operation, 0);
    }
    require(take(p, ")"), p->cursor);
    if (operation != MIN && operation != MAX) emit(p, operation, 0);
}

static void named(Parser *p, const char *name)
{
    for (int i = 0; i < p->names->count; i++)
        if (strcmp(p->names->name[i], name) == 0) return emit(p, NUMBER, p->names->value[i]);
    if (strcmp(name, "pi") == 0) return emit(p, NUMBER, acos(-1.0L));
    if (strcmp(name, "l") == 0) return emit(p, RATIO, 0);
    require(strcmp(name, "rho") == 0 || strcmp(name, "x") == 0, name);
    emit(p, VARIABLE, 0);
}

static void atom(Parser *p)
{
    char name[64];
    int size;
    if (take(p, "(")) {
        comparison(p);
        return require(take(p, ")"), p->cursor);
    }
    if (isdigit(*p->cursor)) return emit(p, NUMBER, strtold(p->cursor, (char **)&p->cursor));
    require(sscanf(p->cursor, "%63[A-Za-z0-9_]%n", name, &size) == 1, p->cursor);
    p->cursor += size;
    if (take(p, "(")) call(p, name);
    else named(p, name);
}

static void factor(Parser *p)
{
    if (take(p, "-")) {
        factor(p);
        return emit(p, NEGATE, 0);
    }
    atom(p);
    if (take(p, "^")) {
        factor(p);
        emit(p, POWER, 0);
    }
}

static void product(Parser *p)
{
    for (factor(p); take(p, "*") || take(p, "/");) {
        Operation operation = p->cursor[-1] == '*' ? MULTIPLY : DIVIDE;
        factor(p);
        emit(p, operation, 0);
    }
}

static void sum(Parser *p)
{
    for (product(p); take(p, "+") || take(p, "-");) {
        Operation operation = p->cursor[-1] == '+' ? ADD : SUBTRACT;
        product(p);
        emit(p, operation, 0);
    }
}

static void comparison(Parser *p)
{
    static const char *symbols[] = {"<", ">", "<=", ">="};
    sum(p);
    for (Operation operation = AT_LEAST; operation >= LESS; operation--)
        if (take(p, symbols[operation - LESS])) {
            sum(p);
            return emit(p, operation, 0);
        }
}

static void parse(Formula *formula, const char *text, const Names *names)
{
    Parser p = {text, names, formula};
    formula->count = formula->has_ratio = 0;
    comparison(&p);
    take(&p, "");
    require(*p.cursor == 0, p.cursor);
}

/* The comparisons of one evaluation. If they are forced, the formula of a branch goes on smoothly past its ends. */
typedef struct { int forced, count; Branch branch; } Choices;

static int choose(Choices *choices, int holds)
{
    require(choices->count < 64, "the formula has too many comparisons");
    Branch bit = (Branch)1 << choices->count++;
    if (choices->forced) return (choices->branch & bit) != 0;
    if (holds) choices->branch |= bit;
    return holds;
}

static real power(real base, real exponent)
{
    if (exponent == 2) return base * base;
    return base > 0 ? exp(exponent * log(base)) : pow(base, exponent);
}

static real evaluate(const Formula *f, real variable, real ratio, Choices *choices)
{
    real stack[100], *top = stack;
    for (int i = 0; i < f->count; i++)
        switch (f->operation[i]) {
        case NUMBER: *++top = f->number[i]; break;
        case VARIABLE: *++top = variable; break;
        case RATIO: *++top = ratio; break;
        case NEGATE: *top = -*top; break;
        case ADD: top--; *top += top[1]; break;
        case SUBTRACT: top--; *top -= top[1]; break;
        case MULTIPLY: top--; *top *= top[1]; break;
        case DIVIDE: top--; *top /= top[1]; break;
        case POWER: top--; *top = power(*top, top[1]); break;
        case LESS: top--; *top = choose(choices, *top < top[1]); break;
        case GREATER: top--; *top = choose(choices, *top > top[1]); break;
        case AT_MOST: top--; *top = choose(choices, *top <= top[1]); break;
        case AT_LEAST: top--; *top = choose(choices, *top >= top[1]); break;
        case EXP: *top = exp(*top); break;
        case LOG: *top = log(*top); break;
        case SQRT: *top = sqrt(*top); break;
        case SIN: *top = sin(*top); break;
        case COS: *top = cos(*top); break;
        case TANH: *top = tanh(*top); break;
        case COSH: *top = cosh(*top); break;
        case ABS: *top = choose(choices, *top < 0) ? -*top : *top; break;
        case MIN: top--; *top = choose(choices, *top < top[1]) ? *top : top[1]; break;
        case MAX: top--; *top = choose(choices, *top > top[1]) ? *top : top[1]; break;
        case IF: top -= 2; *top = *top ? top[1] : top[2]; break;
        }
    return *top;
}
