namespace VslVerified.Formats;

/// <summary>Prose for a terminal of 80 columns, with the units of a scenario.</summary>
internal sealed class ScreenText(TextWriter output, IReadOnlyDictionary<string, string> units)
{
    private const int Columns = 79;

    /// <summary>Stands for a space at which no line may break.</summary>
    private const char Tie = '\u00a0';

    public UnitWords Units { get; } = new(units);

    public void Line(string text = "") => output.WriteLine(text);

    /// <summary>Writes text after a prefix, and indents the lines that follow as far. An interval stays on one line.</summary>
    public void Paragraph(string text, string prefix = "")
    {
        int room = Columns - prefix.Length;
        string line = "";
        foreach (string word in Tied(text).Split(' ').SelectMany(word => word.Chunk(room)).Select(letters => new string(letters)))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > room)
            {
                output.WriteLine(prefix + line.Replace(Tie, ' '));
                prefix = new(' ', prefix.Length);
                line = "";
            }

            line += line.Length > 0 ? " " + word : word;
        }

        output.WriteLine(prefix + line.Replace(Tie, ' '));
    }

    /// <summary>A label and its value, side by side if they fit.</summary>
    public void Entry(string label, string value, int labelWidth)
    {
        string prefix = "  " + label.PadRight(labelWidth) + "  ";
        if (label.Length <= labelWidth && prefix.Length + value.Length <= Columns)
        {
            output.WriteLine(prefix + value);
            return;
        }

        Paragraph(label, "  ");
        Paragraph(value, "      ");
    }

    private static string Tied(string text)
    {
        char[] letters = text.ToCharArray();
        bool inBrackets = false;
        for (int i = 0; i < letters.Length; i++)
        {
            if (letters[i] is '[' or ']')
                inBrackets = letters[i] == '[';
            else if (letters[i] == ' ' && inBrackets)
                letters[i] = Tie;
        }

        return new string(letters).Replace(" = ", $"{Tie}={Tie}", StringComparison.Ordinal);
    }
}
