using System.Text;
using VslVerified.Formulas;

namespace VslVerified.Cli;

/// <summary>The system blames a script itself, as "not found", when the interpreter in its #! line cannot be started.</summary>
internal static class Shebang
{
    /// <summary>What is wrong with the #! line of a file, with the remedy, or null.</summary>
    public static string? Problem(string path)
    {
        string line = OperatingSystem.IsWindows() ? "" : FirstLine(path);
        if (line.StartsWith("\uFEFF#!", StringComparison.Ordinal))
            return "a byte-order mark stands before its #! line; save it as UTF-8 without one";
        if (!line.StartsWith("#!", StringComparison.Ordinal))
            return null;
        string[] words = line[2..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words is [[.., '\r']] or [[.., 'e', 'n', 'v'], [.., '\r']])
            return "its #! line ends in CRLF, as on Windows; save it with LF line ends, or name its interpreter first";
        return words is [string interpreter, ..] && !File.Exists(interpreter)
            ? $"its #! line names '{Spelling.Printable(interpreter, 200)}', which does not exist; correct that line"
            : null;
    }

    private static string FirstLine(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            byte[] start = new byte[256];
            return Encoding.UTF8.GetString(start, 0, file.Read(start)).Split('\n')[0];
        }
        catch (UnauthorizedAccessException)
        {
            // A compiled program may be run without being readable.
            return "";
        }
    }
}
