using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.Cli;

/// <summary>Finds and reads what the user names.</summary>
internal static class Inputs
{
    public const int MaxBytes = 16 << 20;

    /// <summary>A path, "-" for standard input, or the name of a built-in. A file of that name wins over the built-in.</summary>
    public static ScenarioFile Scenario(string source, Terminal terminal)
    {
        if (source != "-" && !File.Exists(source))
        {
            return Examples.Names.Contains(source) ? Examples.Load(source)
                : Directory.Exists(source) ? throw new UsageException(
                    $"'{Spelling.Printable(source, 200)}' is a folder; name a scenario file in it")
                : throw new UsageException($"'{Spelling.Printable(source, 200)}' is neither a file nor a built-in scenario. "
                    + $"{Spelling.Suggest(source, Examples.Names)}");
        }

        string folder = source == "-" ? "" : Path.GetDirectoryName(source) ?? "";
        string label = source == "-" ? "standard input" : Spelling.Printable(source, 200);
        using Stream stream = source == "-" ? terminal.OpenInput() : File.OpenRead(source);
        try
        {
            byte[] bytes = ReadAll(stream, label);
            terminal.Doing("checking the scenario");
            ScenarioFile file = ScenarioFile.Parse(TextDecoding.Decode(bytes), table => Table(folder, table));
            terminal.Doing("working");
            return file;
        }
        catch (ScenarioException error)
        {
            throw new UsageException($"{label}: {error.Message}");
        }
    }

    /// <summary>What to call a scenario that has no name.</summary>
    public static string Label(string source) => source == "-" ? "standard input" : Path.GetFileName(source);

    private static byte[] Table(string folder, string name)
    {
        string path = Path.Combine(folder, name), label = Spelling.Printable(path, 200);
        if (!File.Exists(path))
            throw new ScenarioException("initial.table", $"there is no file '{label}'; give its path from the scenario's folder");
        using FileStream stream = File.OpenRead(path);
        return ReadAll(stream, label);
    }

    private static byte[] ReadAll(Stream stream, string label)
    {
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > MaxBytes)
                throw new UsageException($"{label} is larger than 16 MiB, the limit for a scenario or its table; thin it out");
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }
}
