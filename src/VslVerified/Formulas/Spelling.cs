namespace VslVerified.Formulas;

/// <summary>Wording for messages about names that a user typed.</summary>
internal static class Spelling
{
    /// <summary>"Did you mean …?" when a known name is close, and then the list of known names.</summary>
    public static string Suggest(string name, IEnumerable<string> known, int maxDistance = int.MaxValue)
    {
        string[] names = [.. known];
        string typed = Printable(name).ToUpperInvariant();
        string nearest = names.MinBy(candidate => Distance(typed, candidate.ToUpperInvariant())) ?? "";
        int allowed = Math.Clamp(Math.Max(typed.Length, nearest.Length) / 2, 1, maxDistance);
        bool close = Distance(typed, nearest.ToUpperInvariant()) <= allowed;
        return (close ? $"Did you mean '{nearest}'? " : "") + $"Known: {string.Join(", ", names.Take(20))}.";
    }

    /// <summary>A user's text, shortened, and without characters that a terminal would act on.</summary>
    public static string Printable(string text, int limit = 60) =>
        string.Concat(text.Take(limit).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > limit ? "…" : "");

    /// <summary>The number of insertions, deletions and replacements between two words.</summary>
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= second.Length; j++)
            {
                int replaced = diagonal + (letter == second[j - 1] ? 0 : 1);
                int insertedOrDeleted = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(replaced, insertedOrDeleted);
            }
        }

        return row[^1];
    }
}
