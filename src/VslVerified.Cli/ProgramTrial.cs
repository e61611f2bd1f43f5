using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using VslVerified.Conformance;
using VslVerified.Intervals;
using VslVerified.Testing;

namespace VslVerified.Cli;

/// <summary>Puts cases to a user's program.</summary>
internal sealed class ProgramTrial(ChildProgram program, Referee referee, Rational seconds)
{
    /// <summary>If this many cases at the start all run out of time, so would the rest.</summary>
    private const int Opening = 4;

    /// <summary>The results, in the order of the cases.</summary>
    public CaseResult[] RunAll(Func<SolverCase>[] cases, int jobs, Action onDone)
    {
        CaseResult[] first = Map(cases.Take(Opening), Run);
        bool hangs = first.All(result => result.Ending == Ending.TimedOut);
        const string Skipped = "not run, since the first cases all ran out of time";
        Func<SolverCase, CaseResult> rest = hangs ? each => new(each, Outcome.Undecided, Ending.Skipped, Skipped) : Run;
        return [.. first, .. Map(cases.Skip(Opening), rest)];

        CaseResult[] Map(IEnumerable<Func<SolverCase>> part, Func<SolverCase, CaseResult> run)
        {
            try
            {
                return [.. Partitioner.Create(part, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered()
                    .WithDegreeOfParallelism(jobs).WithExecutionMode(ParallelExecutionMode.ForceParallelism).Select(make =>
                    {
                        CaseResult result = run(make());
                        onDone();
                        return result;
                    })];
            }
            catch (AggregateException error)
            {
                ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
                throw;
            }
        }
    }

    public CaseResult Run(SolverCase asked)
    {
        ChildRun run = program.Run(Protocol.Question(asked, referee.Tolerance), TimeSpan.FromSeconds(seconds.Approximate()));
        using var output = new MemoryStream(run.Output);
        CaseResult result = run switch
        {
            { Flooded: true } => Failure(Ending.BadOutput, $"it printed more than {ChildProgram.MaxOutputBytes >> 20} MiB"),
            { ExitCode: null } => Failure(Ending.TimedOut, $"it did not end within {seconds} s; --timeout allows more"),
            { ExitCode: not 0 and int code } => Failure(Ending.Crashed, $"it ended with exit code {code}{Meaning(code)}"),
            _ => referee.Judge(asked, Protocol.Answer(output)),
        };
        return result with { Log = run.Log, Seconds = run.Seconds };

        CaseResult Failure(Ending ending, string reason) => new(asked, Outcome.Fail, ending, reason);
    }

    private static string Meaning(int code) =>
        code switch
        {
            134 => " (aborted)",
            136 => " (arithmetic fault)",
            137 => " (killed)",
            139 => " (segmentation fault)",
            _ => "",
        };
}
