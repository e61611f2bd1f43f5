using VslVerified.Formulas.Parsing;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Reads a formula by recursive descent. Powers bind tightest and to the right, then signs, products, sums, comparisons,
/// "and", "or" and last <c>?:</c>. So <c>-x^2</c> is −(x²), and <c>2^-x</c> is allowed.
/// </summary>
internal sealed partial class FormulaParser
{
    public const int MaxLength = 4000;
    public const int MaxDepth = 100;

    private readonly FormulaBuilder builder = new();
    private readonly FormulaText text;
    private readonly Conditions conditions;
    private readonly Functions functions;
    private readonly string[] variables;
    private readonly IReadOnlyDictionary<string, Rational> constants;

    /// <summary>The place in the text of each node.</summary>
    private readonly List<int> columns = [];

    /// <summary>The places where a factor follows another without a '*'.</summary>
    private readonly List<int> missingProducts = [];

    /// <summary>The place of the operator or function whose node is being made.</summary>
    private int current;

    private int depth;

    private FormulaParser(string text, string[] variables, IReadOnlyDictionary<string, Rational> constants)
    {
        this.text = new FormulaText(text);
        this.variables = variables;
        this.constants = constants;
        conditions = new Conditions(builder, problem => this.text.Fault(current, problem));
        functions = new Functions(builder, conditions);
    }

    /// <exception cref="FormatException">The message shows the formula, with a mark under the fault.</exception>
    public static Formula Parse(string text, string[] variables, IReadOnlyDictionary<string, Rational> constants)
    {
        if (text.Length > MaxLength)
            throw new FormatException(
                FormattableString.Invariant($"the formula has {text.Length} characters; the limit is {MaxLength}"));
        return new FormulaParser(text, variables, constants).Whole();
    }

    private Formula Whole()
    {
        int root = Value();
        if (text.Next is not null)
            throw text.Unexpected("an operator");
        if (missingProducts.Count > 0)
            throw text.MissingProducts(missingProducts);
        RequireFiniteConstants(root);
        return Formula.Of(builder.Nodes, root);
    }

    /// <summary>An overflow inside a constant does no harm if that is still known well, as 1/(1 + exp(1000)) is.</summary>
    private void RequireFiniteConstants(int root)
    {
        Interval?[] values = Tape.Constants(builder.Nodes);
        bool[] needed = Tape.Needed(builder.Nodes, [root], isLeaf: i => values[i]?.Width < 1e-12);
        for (int i = 0; i <= root; i++)
        {
            if (!needed[i] || values[i] is not { IsFinite: false } value)
                continue;
            string problem = value.IsDefined ? "this value is beyond 1e308; change the units" : "this has no real value";
            throw text.Fault(columns[i], problem);
        }
    }

    /// <summary>An expression outside brackets, where a comparison would more likely be a slip than mean 0 or 1.</summary>
    private int Value()
    {
        Reading reading = Expression();
        if (reading.Comparison is { } at && text.Next is null or ':')
            throw text.Fault(at, "put a comparison in brackets, as in 20 + 50*(x < 2), or write if(x < 2, 70, 20)");
        return reading.Node;
    }

    /// <summary>A value, <c>c ? p : q</c>, or Python's <c>p if c else q</c>.</summary>
    private Reading Expression()
    {
        Reading first = Either();
        int at = text.Position;
        if (text.Take("?"))
        {
            int then = Nested(Value);
            int otherwise = text.Take(":") ? Nested(Value) : throw text.Unexpected("the ':' of a < b ? p : q");
            return new Reading(Make(at, () => conditions.If(first.Node, then, otherwise)));
        }

        if (text.TakeWord("if"))
        {
            int condition = Either().Node;
            int otherwise = text.TakeWord("else") ? Nested(Value) : throw text.Unexpected("the 'else' of p if a < b else q");
            return new Reading(Make(at, () => conditions.If(condition, first.Node, otherwise)));
        }

        return first;
    }

    private Reading Either() => Joined(Both, "|", "or", conditions.Or);

    private Reading Both() => Joined(Comparison, "&", "and", conditions.And);

    private Reading Joined(Func<Reading> operand, string symbol, string word, Func<int, int, int> join)
    {
        Reading reading = operand();
        for (int at = text.Position; text.Take(symbol + symbol) || text.Take(symbol) || text.TakeWord(word); at = text.Position)
        {
            int left = reading.Node;
            int right = operand().Node;
            reading = reading with { Node = Make(at, () => join(left, right)) };
        }

        return reading;
    }

    private Reading Comparison()
    {
        int start = text.Position;
        int left = Sum();
        int at = text.Position;
        if (TakeRelation() is not { } relation)
            return new Reading(left);
        int middle = text.Position;
        int right = Sum();
        int end = text.Position;
        if (TakeRelation() is null)
            return new Reading(Make(at, () => relation(left, right)), at);
        Sum();
        string pair = $"({text.Excerpt(start, end)}) & ({text.Excerpt(middle, text.Position)})";
        throw text.Fault(end, $"comparisons do not chain; write {pair}");
    }

    private Func<int, int, int>? TakeRelation()
    {
        if (text.Take("<=") || text.Take("≤"))
            return (left, right) => conditions.AtLeast(right, left);
        if (text.Take(">=") || text.Take("≥"))
            return conditions.AtLeast;
        if (text.Take("<"))
            return conditions.Less;
        if (text.Take(">"))
            return (left, right) => conditions.Less(right, left);
        return null;
    }

    private int Sum()
    {
        int value = Product();
        for (int at = text.Position; text.Next is '+' or '-'; at = text.Position)
        {
            Operation operation = text.Next == '+' ? Operation.Add : Operation.Subtract;
            text.Advance();
            value = Located(at, builder.Apply(operation, value, Product()));
        }

        return value;
    }

    private int Product()
    {
        int value = Factor();
        while (true)
        {
            int at = text.Position;
            if (text.Take("/"))
                value = Located(at, conditions.Over(value, Factor()));
            else if (text.Take("*") || NoteMissingProduct())
                value = Located(at, conditions.Times(value, Factor()));
            else
                return value;
        }
    }

    /// <summary>Reading goes on past a factor that lacks its '*', so that the error can show the whole correction.</summary>
    private bool NoteMissingProduct()
    {
        bool factorFollows = text.Next switch
        {
            '(' => true,
            >= '0' and <= '9' => text.FollowsBracket(),
            _ => text.NextName is not ("" or "and" or "or" or "if" or "else"),
        };
        if (factorFollows)
            missingProducts.Add(text.Position);
        return factorFollows;
    }

    private int Factor() => Nested(SignedPower);

    private int SignedPower()
    {
        int at = text.Position;
        if (text.Take("+"))
            return Factor();
        if (text.Take("-"))
            return Located(at, conditions.Negative(Factor()));
        int value = Located(at, Atom());
        at = text.Position;
        return text.Take("^") || text.Take("**") ? Located(at, functions.Raise(value, Factor())) : value;
    }

    private int Atom() => text.Next switch
    {
        '(' => Bracketed(commas: false)[0],
        '.' or (>= '0' and <= '9') => builder.Number(text.TakeNumber()),
        { } c when FormulaText.IsNamePart(c) => Name(),
        _ => throw text.Unexpected("a number, a name or '('"),
    };

    private List<int> Bracketed(bool commas)
    {
        int open = text.Position;
        text.Advance();
        List<int> values = [Expression().Node];
        while (commas && text.Take(","))
            values.Add(Expression().Node);
        if (text.Next is null)
            throw text.Fault(open, "this '(' is never closed; add ')'");
        return text.Take(")") ? values : throw text.Unexpected("an operator or ')'");
    }

    private int Nested(Func<int> read)
    {
        if (++depth > MaxDepth)
            throw text.Fault(
                text.Position, FormattableString.Invariant($"the formula is nested more than {MaxDepth} deep; flatten it"));
        int value = read();
        depth--;
        return value;
    }

    /// <summary>Makes a node that may be at fault, for the operator or function at this place.</summary>
    private int Make(int at, Func<int> node)
    {
        current = at;
        return Located(at, node());
    }

    /// <summary>Records the place of the nodes made since the last call.</summary>
    private int Located(int at, int node)
    {
        while (columns.Count < builder.Nodes.Count)
            columns.Add(at);
        return node;
    }

    /// <param name="Node">What was read.</param>
    /// <param name="Comparison">The place of its relation, if it is a comparison without brackets.</param>
    private readonly record struct Reading(int Node, int? Comparison = null);
}
