namespace VslVerified.Campaign;

/// <summary>What came of the comparisons, for one scenario or for many.</summary>
internal sealed class Tally
{
    /// <summary>How often each quantity was held against the peer.</summary>
    public SortedDictionary<string, int> Compared { get; } = new(StringComparer.Ordinal);

    /// <summary>How often each event occurred that is no fault, such as a missed tolerance.</summary>
    public SortedDictionary<string, int> Events { get; } = new(StringComparer.Ordinal);

    /// <summary>The bounds and verdicts that the peer contradicts.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>Bounds must contain the peer's value, and there must be none where it has no value.</summary>
    public void Compare(string quantity, Printed bounds, Estimate? value, string where = "")
    {
        if (!bounds.IsEmpty)
            Require(quantity, value is { } known && !bounds.Excludes(known), () => $"{where} is {value}, not in {bounds}");
    }

    public void Require(string quantity, bool holds, Func<string> detail)
    {
        Add(Compared, quantity, 1);
        if (!holds)
            Faults.Add($"{quantity}{detail()}");
    }

    public void Note(string what) => Add(Events, what, 1);

    public void Include(Tally other)
    {
        foreach ((string quantity, int count) in other.Compared)
            Add(Compared, quantity, count);
        foreach ((string what, int count) in other.Events)
            Add(Events, what, count);
        Faults.AddRange(other.Faults);
    }

    private static void Add(SortedDictionary<string, int> counts, string key, int count) =>
        counts[key] = counts.GetValueOrDefault(key) + count;
}
