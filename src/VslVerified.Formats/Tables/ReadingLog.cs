using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>
/// The account of a file. Every line and column is data, a header, or something that this log says was skipped. A file is read
/// more than once, so what is said again is kept once.
/// </summary>
internal sealed class ReadingLog
{
    private const int MaxListed = 8;

    private readonly List<string> layout = [];
    private readonly List<string> notes = [];
    private readonly List<Caveat> doubts = [];

    /// <summary>How the file was read, and what was skipped.</summary>
    public IReadOnlyList<string> Layout => layout;

    /// <summary>What a user may want to correct.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>What a pass must mention.</summary>
    public IReadOnlyList<Caveat> Doubts => doubts;

    public static string Quote(string text) => $"'{Spelling.Printable(text.Trim(), 40)}'";

    /// <summary>"a, b and c", cut off after a few.</summary>
    public static string List(IEnumerable<string> items) => items.Take(MaxListed + 1).ToArray() switch
    {
        [] => "nothing",
        [string one] => one,
        { Length: > MaxListed } many => string.Join(", ", many[..MaxListed]) + " and more",
        var few => $"{string.Join(", ", few[..^1])} and {few[^1]}",
    };

    public static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public void Describe(string clause) => AddOnce(layout, clause);

    public void Note(string sentence) => AddOnce(notes, sentence);

    public void Doubt(Caveat caveat) => AddOnce(doubts, caveat);

    private static void AddOnce<T>(List<T> items, T item)
    {
        if (!items.Contains(item))
            items.Add(item);
    }
}
