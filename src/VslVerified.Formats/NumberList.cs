using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Lists of times or positions: <c>0,0.5,2</c>, <c>from:to:count</c>, or both joined by commas.</summary>
internal static class NumberList
{
    public const int MaxCount = 1_000_000;

    /// <summary>Reads the ranges without spelling them out, so that their size can be checked first.</summary>
    /// <exception cref="FormatException">The message says which item is wrong.</exception>
    public static NumberRange[] Parse(string text)
    {
        NumberRange[] ranges = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(
            item => item.Split(':', StringSplitOptions.TrimEntries) switch
        {
            [var one] => new NumberRange(Number(one), Number(one), 1),
            [var from, var to, var count] => Range(Number(from), Number(to), Number(count)),
            _ => throw new FormatException($"'{Spelling.Printable(item)}' is no range; write from:to:count, as in 0:40:9"),
        })];
        return ranges.Sum(range => (long)range.Count) <= MaxCount ? ranges : throw TooLong();
    }

    /// <summary>
    /// A warning if a range was more likely meant as MATLAB's from:step:to, or null. That is so if those steps end at the usual
    /// end, or if they come out even where the range's own spacing does not.
    /// </summary>
    /// <param name="range">As it was read.</param>
    /// <param name="usualEnd">The horizon, or the length of the road.</param>
    /// <param name="limit">The most that a value may be.</param>
    public static string? StepWarning(NumberRange range, Rational usualEnd, Rational? limit)
    {
        if (range.Count < 2 || range.To == usualEnd || range.Count > limit)
            return null;
        if (AsSteps(range.From, range.To, range.Count) is not { } steps)
            return null;
        bool isSpacingEven = ((range.To - range.From) / (range.Count - 1)).DecimalPlaces() >= 0;
        return range.Count == usualEnd || !isSpacingEven
            ? $"{range.From}:{range.To}:{range.Count} is from:to:count, so it gives {range.Count} values from {range.From} to "
                + $"{range.To}. For MATLAB's from:step:to, write {steps}."
            : null;
    }

    /// <summary>The range that gives MATLAB's from:step:to, if that takes two or more whole steps.</summary>
    private static string? AsSteps(Rational from, Rational step, Rational to) =>
        step.Sign > 0 && (to - from) / step is { IsInteger: true } steps && steps >= 2 ? $"{from}:{to}:{steps + 1}" : null;

    private static NumberRange Range(Rational from, Rational to, Rational count)
    {
        string advice = AsSteps(from, to, count) is { } steps ? $"; for steps of {to} up to {count}, write {steps}" : "";
        if (!count.IsInteger || count.Sign <= 0)
            throw new FormatException($"the count in from:to:count must be a whole number from 1 on, not {count}{advice}");
        if (count == 1 && from != to)
        {
            throw new FormatException(
                $"one value cannot reach both ends; in from:to:count the last number is a count, not a step{advice}");
        }

        return count <= MaxCount ? new NumberRange(from, to, (int)count.Numerator) : throw TooLong();
    }

    private static Rational Number(string text) => Rational.Parse(Spelling.Printable(text, 200));

    private static FormatException TooLong() => new("the list has more than 1000000 values; shorten it");
}

/// <summary>Evenly spaced values, with both ends included.</summary>
internal readonly record struct NumberRange(Rational From, Rational To, int Count)
{
    /// <summary>
    /// A value such as 1/3 is cut to a decimal, 15 digits finer than the spacing. Results are for that decimal, so that a
    /// printed row is true of the numbers printed in it.
    /// </summary>
    public IEnumerable<Rational> Values()
    {
        if (Count == 1)
            return [From];
        Rational from = From;
        Rational step = (To - From) / (Count - 1);
        if (step.DecimalPlaces() >= 0)
            return Enumerable.Range(0, Count).Select(i => from + (step * i));
        int magnitude = (int)((step.Numerator.GetBitLength() - step.Denominator.GetBitLength()) * 3 / 10);
        Rational unit = ((Rational)10).Pow(magnitude - 15);
        return Enumerable.Range(0, Count).Select(i => from + (step * i)).Select(
            value => value.DecimalPlaces() >= 0 ? value : Nearest(value / unit) * unit);
    }

    private static Rational Nearest(Rational value) =>
        new(((2 * value.Numerator) + (value.Sign * value.Denominator)) / (2 * value.Denominator), 1);
}
