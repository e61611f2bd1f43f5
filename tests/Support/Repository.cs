namespace VslVerified.Support;

/// <summary>Files of the checkout that tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>The rows of a plain CSV text, by column name.</summary>
    public static Dictionary<string, string>[] Rows(string csv)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(pair => pair.First, pair => pair.Second))];
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "VslVerified.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
