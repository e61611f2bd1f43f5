using System.Text;
using Microsoft.Win32.SafeHandles;

namespace VslVerified.Cli;

/// <summary>The standard streams, and whether a person is watching each output.</summary>
internal sealed record Terminal(
    Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool OutputIsScreen = false, bool ErrorIsScreen = false)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>How long a command runs before it shows its progress.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Null unless a person is watching standard error.</summary>
    public ProgressLine? Progress { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = Utf8;
        var output = new StreamWriter(OpenOutput(), Utf8, 1 << 16) { NewLine = "\n" };
        return new(Console.OpenStandardInput, output, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);
    }

    public void Warn(string message) => Error.WriteLine("warning: " + message);

    /// <summary>Says what the command does from now on, in a few words for the progress line.</summary>
    public void Doing(string activity) => Doing(() => activity);

    /// <summary>The same, for words that change as the work goes on. The function is called from another thread.</summary>
    public void Doing(Func<string> describe) => Progress?.Show(describe);

    /// <summary>The console's own stream hides a closed pipe, which would leave a long run computing for nobody.</summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? Console.OpenStandardOutput() : direct;
    }
}
