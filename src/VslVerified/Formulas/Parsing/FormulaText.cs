using System.Text;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Parsing;

/// <summary>A position in the text of a formula: it reads symbols, names and numbers, and words the faults.</summary>
internal sealed class FormulaText(string text)
{
    private int position;

    /// <summary>Where the next symbol starts.</summary>
    public int Position
    {
        get
        {
            Skip(char.IsWhiteSpace);
            if (AtElementwiseDot)
                position++;
            return position;
        }
    }

    /// <summary>The next character, or null at the end.</summary>
    public char? Next => Position < text.Length ? text[position] : null;

    /// <summary>The name that comes next, which may be empty.</summary>
    public string NextName
    {
        get
        {
            int start = Position;
            int end = start;
            while (end < text.Length && IsNamePart(text[end]))
                end++;
            return text[start..end];
        }
    }

    /// <summary>MATLAB's <c>.*</c>, <c>./</c> and <c>.^</c> mean the same as without the dot.</summary>
    private bool AtElementwiseDot => text.AsSpan(position) is ['.', '*' or '/' or '^', ..];

    public static bool IsNamePart(char c) => char.IsLetter(c) || char.IsAsciiDigit(c) || c == '_';

    /// <summary>Moves past the next character.</summary>
    public void Advance() => position = Position + 1;

    /// <summary>Moves past this symbol if it comes next.</summary>
    public bool Take(string symbol)
    {
        if (!text.AsSpan(Position).StartsWith(symbol, StringComparison.Ordinal))
            return false;
        position += symbol.Length;
        return true;
    }

    /// <summary>Moves past this word if it is the whole of the next name.</summary>
    public bool TakeWord(string word) => NextName == word && Take(word);

    public string TakeName()
    {
        string name = NextName;
        position += name.Length;
        return name;
    }

    public Rational TakeNumber()
    {
        int start = Position;
        Skip(c => char.IsAsciiDigit(c) || (c == '.' && !AtElementwiseDot));
        if (text.AsSpan(position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        return Rational.Read(text.AsSpan(start..position), out Rational value) is { } problem
            ? throw Fault(start, problem)
            : value;
    }

    /// <summary>Whether the last symbol before the next one is a closing bracket.</summary>
    public bool FollowsBracket() => text.AsSpan(0, Position).TrimEnd().EndsWith(')');

    /// <summary>A part of the text, fit to be shown.</summary>
    public string Excerpt(int from, int to) => Spelling.Printable(text[from..to].Trim());

    /// <summary>The fault of products without a sign at these places, with the whole formula as it should be.</summary>
    public FormatException MissingProducts(IReadOnlyList<int> places)
    {
        var corrected = new StringBuilder();
        int from = 0;
        foreach (int place in places)
        {
            corrected.Append(text.AsSpan(from..place).TrimEnd()).Append('*');
            from = place;
        }

        corrected.Append(text.AsSpan(from));
        return Fault(places[0], $"write '*' for a product: {Spelling.Printable(corrected.ToString(), corrected.Length)}");
    }

    public FormatException Unexpected(string expected) => Fault(Position, Next switch
    {
        null => $"the formula ends where {expected} should follow",
        ',' => "unexpected ','; write decimals with a point, and commas only between the arguments of a function",
        '−' or '–' => "this dash is not a minus sign; type '-'",
        '×' or '·' => "write '*' for a product",
        '²' => "write ^2 for a square",
        '³' => "write ^3 for a cube",
        '[' or ']' or '{' or '}' => "only round brackets are known, and lists are not; write min(a, b) or (a + b)",
        '|' => "write abs(a) for |a|",
        '=' or '≠' => "a formula has no '='; give only its right-hand side, and compare with <, <=, > or >=",
        '!' or '~' => "there is no 'not' or 'not equal'; compare with <, <=, > or >=",
        { } c => $"expected {expected}, but found '{Spelling.Printable(c.ToString())}'",
    });

    public FormatException Fault(int at, string problem)
    {
        int from = Math.Max(0, at - 60);
        string excerpt = Spelling.Printable(text[from..Math.Min(text.Length, at + 40)], 100);
        return new FormatException(
            FormattableString.Invariant($"column {at + 1}: {problem}\n  {excerpt}\n  {new string(' ', at - from)}^"));
    }

    private void Skip(Func<char, bool> matches)
    {
        while (position < text.Length && matches(text[position]))
            position++;
    }
}
