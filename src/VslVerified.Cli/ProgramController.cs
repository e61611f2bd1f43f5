using System.Diagnostics;
using System.Globalization;
using System.Text;
using VslVerified.FiniteVolume;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Cli;

/// <summary>
/// A user's program as the controller of the signs. It is started once. At each hold it gets a line with the time and the
/// densities, and answers with a line of limits.
/// </summary>
internal sealed class ProgramController(string[] words, Rational seconds) : ISignController, IDisposable
{
    private const int MostCharactersForANumber = 100;

    private readonly ChildProgram program = new(words);
    private Process? child;
    private Task logging = Task.CompletedTask;
    private byte[] log = [];

    /// <summary>Ends the wait for an answer.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Whether the program ended the run.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The last lines that the program wrote to standard error.</summary>
    public IEnumerable<string> Log => Terminal.Utf8.GetString(log)
        .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => Spelling.Printable(line, 200));

    public double? Control(double time, ReadOnlySpan<double> density, Span<double> control)
    {
        double[] question = [time, .. density];
        string answer = Ask(time, string.Join(' ', question.Select(DecimalText.Nearest)), question.Length);
        string[] numbers = answer.Split([' ', '\t', ',', '\r'], StringSplitOptions.RemoveEmptyEntries);
        int count = control.Length;
        if (numbers.Length != count && numbers.Length != count + 1)
        {
            string expected = $"give {count} limits, or {count + 1} with the inlet's first";
            throw Failure(time, $"answered '{Spelling.Printable(answer)}'; {expected}, and print all else to standard error");
        }

        double[] limits = Array.ConvertAll(numbers, text => Number(time, text));
        limits.AsSpan(limits.Length - count).CopyTo(control);
        if (limits.Length == count)
            return null;
        return limits[0] >= 0 ? limits[0] : throw Failure(time, "gave the inlet a negative share; give 0 to close it");
    }

    /// <summary>The end of its input tells the program to finish, and it gets a moment to save what it has.</summary>
    public void Dispose()
    {
        if (child is not null)
        {
            ChildProgram.Background(child.StandardInput.BaseStream.Dispose);
            child.WaitForExit(ChildProgram.Grace);
        }

        program.Dispose();
        child?.Dispose();
    }

    /// <summary>The line without its end, or null if the output has ended. It stops once it is past the limit.</summary>
    private static string? Exchange(Process process, string question, int limit)
    {
        try
        {
            process.StandardInput.BaseStream.Write(Terminal.Utf8.GetBytes(question + "\n"));
            process.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            // The program has closed its input. Its output shows whether it has ended.
        }

        var line = new StringBuilder();
        for (int next = process.StandardOutput.Read(); next != '\n' && line.Length <= limit; next = process.StandardOutput.Read())
        {
            if (next < 0)
                return line.Length > 0 ? line.ToString() : null;
            line.Append((char)next);
        }

        return line.ToString();
    }

    private string Ask(double time, string question, int mostNumbers)
    {
        Process process = child ??= Start();
        int limit = (mostNumbers + 10) * MostCharactersForANumber;
        Task<string?> exchange = Task.Run(() => Exchange(process, question, limit));
        bool answered = exchange.Wait(TimeSpan.FromSeconds(seconds.Approximate()), Cancellation);
        if (answered && exchange.Result is { } line)
            return line.Length <= limit ? line : throw Failure(time, $"printed a line of more than {limit} characters");
        if (process.WaitForExit(answered ? ChildProgram.Grace : TimeSpan.Zero))
            throw Failure(time, $"ended with exit code {process.ExitCode}; it must answer each line until its input ends");
        throw Failure(time, answered
            ? "closed its output; it must answer each line until its input ends"
            : $"did not answer within {seconds} s; end each line and flush it, or allow more with --timeout");
    }

    private Process Start()
    {
        Process process = program.Start();
        logging = ChildProgram.Background(
            () => ChildProgram.Drain(process.StandardError, block => log = ChildProgram.Tail([.. log, .. block])));
        return process;
    }

    private double Number(double time, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Failure(time, $"answered '{Spelling.Printable(text)}', which is not a finite number; give one like 0.75");

    /// <summary>Stops the program. If a signal to vsl has stopped it already, the program is not to blame.</summary>
    private SimulationException Failure(double time, string finding)
    {
        if (program.IsStopping)
            Cancellation.WaitHandle.WaitOne(ChildProgram.Grace);
        Cancellation.ThrowIfCancellationRequested();
        HasFailed = true;
        program.StopAll();
        logging.Wait(ChildProgram.Grace);
        return new SimulationException(time, "your controller " + finding);
    }
}
