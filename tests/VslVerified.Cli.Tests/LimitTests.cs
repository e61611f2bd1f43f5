namespace VslVerified.Cli.Tests;

/// <summary>Input past a stated limit is refused before the work that it asks for.</summary>
public class LimitTests
{
    private static readonly string Road = Vsl.Run("example", "paper-free-inlet").Output;

    public static TheoryData<string, string, int, string> Profiles => new()
    {
        { "\"#\"", "9^9^9^9", 1, "beyond 1e308" },
        { "\"#\"", "1e999999999", 1, "beyond ±400" },
        { "\"0.#\"", "7", 120, "more than 120 characters" },
        { "\"#x\"", "(", 100_000, "the limit is 4000" },
        { "\"#x\"", "(", 101, "nested more than 100 deep" },
        { "\"#x\"", "-", 3000, "nested more than 100 deep" },
        { "#", "[", 100_000, "nested more than 16 deep" },
        { "{\"x\": [#], \"rho\": []}", "0,", 100_001, "more than 100000 points" },
        { "{\"x\": [#], \"rho\": []}", "0,", 4_000_000, "more than 500000 values" },
        { "{#}", "\"x\": 0,", 1001, "more than 1000 keys" },
    };

    /// <summary>Whatever the garbage collector does, the peak cannot exceed what is allocated.</summary>
    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_scenario_past_a_limit_is_refused(string frame, string part, int times, string message)
    {
        string initial = frame.Replace("#", string.Concat(Enumerable.Repeat(part, times)), StringComparison.Ordinal);
        string scenario = Road.Replace($"\"{Paper.Profile}\"", initial, StringComparison.Ordinal);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Vsl.Run(["solve", "-"], scenario).IsRefused(message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 << 20);
    }

    [Theory]
    [InlineData("solve i880 --t 0:1:1e300", "more than 1000000 values")]
    [InlineData("solve i880 --t 0:1:1000000 --x 0:1:1000000", "the limit is 10000000")]
    [InlineData("simulate i880 --cells 99999999999", "from 8 to 1000000")]
    [InlineData("simulate i880 --cells 100000 --t 1e6", "cells × steps ≤ 1e11")]
    [InlineData("compare i880 - --t 0:1:1000000 --x 0:1:1000000", "the limit is 10000000000")]
    [InlineData("certify i880 --t 0:1:1000 -o unwritten", "the limit is 500")]
    public void A_request_past_a_limit_is_refused(string command, string message) => Vsl.Run(command.Split()).IsRefused(message);
}
