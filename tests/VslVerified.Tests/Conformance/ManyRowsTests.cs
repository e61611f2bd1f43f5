using FsCheck.Fluent;
using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.Tests.ClosedForm;

namespace VslVerified.Tests.Conformance;

/// <summary>Rows are read ahead on another thread, and their exact values are found a vector at a time.</summary>
public class ManyRowsTests
{
    private const int Block = ReadAhead.BlockSize;

    [Theory]
    [InlineData(0)]
    [InlineData(Block - 1)]
    [InlineData(Block)]
    [InlineData((3 * Block) + 1)]
    public void Every_row_comes_once_and_in_order(int count) => Assert.Equal(
        Enumerable.Range(0, count),
        ReadAhead.Blocks(Enumerable.Range(0, count).Select(Numbered)).SelectMany(block => block).Select(row => (int)row.Line));

    [Theory]
    [InlineData(5)]
    [InlineData(Block)]
    [InlineData((2 * Block) + 5)]
    public void An_error_of_the_reader_arrives_as_it_is(int line)
    {
        var error = new DataException("a bad line");
        IEnumerable<Sample> rows = Enumerable.Range(0, 4 * Block).Select(i => i == line ? throw error : Numbered(i));
        Assert.Same(error, Assert.Throws<DataException>(() => ReadAhead.Blocks(rows).Count()));
    }

    [Fact]
    public void The_reader_is_closed_only_once_it_has_stopped()
    {
        int read = 0;
        int readAtClose = -1;
        Assert.Equal(Block, ReadAhead.Blocks(Endless()).First().Count);
        Assert.Equal(2 * Block, readAtClose);

        IEnumerable<Sample> Endless()
        {
            try
            {
                while (true)
                    yield return Numbered(read++);
            }
            finally
            {
                readAtClose = read;
            }
        }
    }

    /// <summary>The roads have corners, jumps and sections. Shuffled positions break up the vectors.</summary>
    [Fact]
    public void Exact_values_are_those_of_one_row_at_a_time() => Expect.ForAll(
        Gen.Choose(0, int.MaxValue - 1).ToArbitrary(),
        seed =>
        {
            var random = new Random(seed);
            Scenario scenario = random.GetItems([.. Trap.Roads], 1)[0];
            Reading[] positions = [.. Expect.Spread(scenario.Length, 100).Select(Reading.Of)];
            if (random.Next(2) == 0)
                random.Shuffle(positions);
            Reading one = Reading.Of(1.0);
            Sample[] rows = [.. positions.Select(x => new Sample(0, Reading.Of(0.25 * random.Next(3)), x, one, one))];
            var reference = new Reference(Solution.Of(scenario, 1e-6), new Places(scenario), new Survey(scenario, rows), null);
            Match[] matches = reference.Find(rows).ToArray();
            Assert.Equal(rows, matches.Select(match => match.Sample));
            Assert.All(matches, match => Assert.Equal(
                match.Place.HoldsJump ? Interval.Undefined : match.Place.Control(match.Moment.Road, scenario), match.Control));
        },
        cases: 40);

    private static Sample Numbered(int line) => new(line, default, default, default);
}
