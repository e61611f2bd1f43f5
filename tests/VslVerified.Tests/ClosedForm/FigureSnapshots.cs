using System.Globalization;
using VslVerified.ClosedForm;
using VslVerified.Formats;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// The data behind Figures 1–7, to eight decimals. <see cref="ReferenceTests"/> checks the same runs independently.
/// </summary>
public class FigureSnapshots
{
    [Theory]
    [InlineData(1, "paper-free-inlet", "rho")]
    [InlineData(2, "paper-fixed-inlet", "rho")]
    [InlineData(3, "paper-free-inlet", "u")]
    [InlineData(4, "paper-fixed-inlet", "u")]
    [InlineData(5, "paper-free-inlet", "norm")]
    [InlineData(6, "paper-fixed-inlet", "norm")]
    [InlineData(7, "paper-critical", "rho")]
    public Task Figure(int number, string name, string quantity)
    {
        Solution solution = Solution.Of(Examples.Load(name).Scenario, 1e-12);
        Rational[] times = [0, 1, 5, 10, 20, 40];
        IEnumerable<string> lines = quantity == "norm"
            ? Expect.Spread(40, 20).Select(t => $"{t},{Digits(solution.At(t).SupNorm)}").Prepend("t,norm")
            : Expect.Spread(1, 20)
                .Select(
                    x => $"{x}," + string.Join(
                        ',', times.Select(t => solution.At(t, x)).Select(s => Digits(quantity == "u" ? s.Control : s.Density))))
                .Prepend("x," + string.Join(',', times.Select(t => $"{quantity}(t={t})")));
        return Verify(string.Join('\n', lines), "csv").UseDirectory("Snapshots").UseFileName($"figure-{number}");
    }

    private static string Digits(Interval value) => value.Midpoint.ToString("F8", CultureInfo.InvariantCulture);
}
