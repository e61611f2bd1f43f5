using System.Globalization;
using System.Text.RegularExpressions;

namespace VslVerified.Formats;

/// <summary>
/// A line before the first row that is neither a comment nor a header. It may be skipped unless it is a broken row.
/// </summary>
internal sealed partial record Title(long Line, string Text)
{
    /// <summary>A lone whole number, as programs print the size of a table above it.</summary>
    public long? Count =>
        long.TryParse(Text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out long count) && count >= 2 ? count : null;

    public bool IsJson => JsonStart().IsMatch(Text);

    /// <param name="width">The number of cells in the first row, or 0 if there is none.</param>
    /// <param name="rowLength">The length of the first row, if it is the next line.</param>
    /// <param name="isUnderHeader">Whether a header stands above, after which only units are usual.</param>
    public bool LooksLikeRow(int width, int? rowLength, bool isUnderHeader)
    {
        // Fortran fills the field of a number that is too large with stars.
        if (Text.Trim().All(letter => letter == '*'))
            return Text.TrimEnd().Length == rowLength;
        string[] words = [.. Word().Matches(Text).Select(match => match.Value)];
        int numbers = words.Count(IsNumberLike);
        if (numbers == 0 || Count is not null || words.All(word => !word.Any(char.IsLetterOrDigit)))
            return false;
        if (IsNumberLike(words[0]))
            return !IsCountedThing(words, width) && !words[0].All(letter => letter == '*');
        bool isSetting = Text.AsSpan().ContainsAny('=', ':');
        if (isUnderHeader && !isSetting && 2 * numbers > words.Length)
            return true;
        bool hasRoomForWord = isUnderHeader || width > 2 || Text.Contains('.', StringComparison.Ordinal);
        return words.Length == width && 2 * numbers >= width && hasRoomForWord && !isSetting;
    }

    /// <summary>What is wrong with it as a row.</summary>
    public string Complaint(string howToSkip)
    {
        string[] words = [.. Word().Matches(Text).Select(match => match.Value)];
        if (words.Any(word => NumberText.IsComplex(word)))
            return NumberText.Complaint(words.First(word => NumberText.IsComplex(word)));
        if (words.FirstOrDefault(word => word.Contains('*', StringComparison.Ordinal)) is { } stars)
            return $"{NumberText.Complaint(stars)} (if this is a title, {howToSkip})";
        string what = words.FirstOrDefault(word => !NumberText.IsNumber(word)) is { } word
            ? $"{ReadingLog.Quote(word)} is not a number"
            : $"{ReadingLog.Quote(Text)} is not a whole row";
        return $"{what}; correct it, or if this is a title, {howToSkip}";
    }

    /// <summary>As in "100 cells, first order".</summary>
    private static bool IsCountedThing(string[] words, int width) =>
        words.Length > 1 && words.Length != width && new Title(0, words[0]).Count is not null && !IsNumberLike(words[1]);

    private static bool IsNumberLike(string word) =>
        NumberText.IsNumber(word) || (NumberStart().IsMatch(word) && !NoNumber().IsMatch(word));

    [GeneratedRegex(@"[^\s,;|""']+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[(*]*[-+]?\.?[0-9]")]
    private static partial Regex NumberStart();

    /// <summary>1D, 2nd, 1/km, a date or a time of day.</summary>
    [GeneratedRegex(@"^\(?(?:[1-9][0-9]*-?\p{L}[-\p{L}]*\W*$|1/|[0-9]+\)|[0-9]+:[0-9]{2}"
        + @"|[0-9]+([-/])[0-9]+\1[0-9]+(?:$|[T:])|[0-3][0-9]\.[01][0-9]\.20[0-9]{2}$)")]
    private static partial Regex NoNumber();

    [GeneratedRegex(@"^\s*(?:[{\[]\s*$|\{\s*""|\[\s*[\[{]|\[\s*[-0-9.]+\s*,)")]
    private static partial Regex JsonStart();
}
