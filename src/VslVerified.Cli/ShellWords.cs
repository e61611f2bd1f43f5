namespace VslVerified.Cli;

/// <summary>Writes a command so that a POSIX shell, or PowerShell on Windows, gives back the same words.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word)
    {
        string plain = OperatingSystem.IsWindows() ? "_-./:\\" : "_-./:,+";
        if (word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || plain.Contains(c, StringComparison.Ordinal)))
            return word;

        // PowerShell takes the curly quotes for single quotes too.
        return $"'{string.Concat(word.Select(c => OperatingSystem.IsWindows()
            ? new string(c, c is '\'' or (>= '\u2018' and <= '\u201B') ? 2 : 1)
            : c == '\'' ? "'\\''" : c.ToString()))}'";
    }
}
