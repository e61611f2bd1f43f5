using System.Text;

namespace VslVerified.Cli.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Vsl(int Code, string Output, string Error)
{
    public static Vsl Run(params string[] args) => Run(args, "");

    public static Vsl Run(string[] args, string input, bool screen = false)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        ExitCode code = App.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, screen));
        return new Vsl((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Bad input gives exit code 2, a message and no result.</summary>
    public void IsRefused(string message)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.Contains(message, Error, StringComparison.Ordinal);
    }
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("vsl-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
