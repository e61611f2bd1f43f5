using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.Conformance;

namespace VslVerified.Formats.Tests;

public class SolutionReaderTests
{
    private static readonly string[] Scraps =
    [
        "t", "x", "rho", "u", "ρ", ",", ",", ";", "\t", " ", " ", "\n", "\n", "\r", "\"", "'",
        "(", "]", "#", "%", "0", "1", "0.5", "1,5",
        "-", "+", ".", "e", "D", "1e999", "0.1-119", "nan", "***", "#N/A", "\0", "\uFEFF", "\u001A",
        "\u00A0", "|", ":", "t,x,rho\n", "0,0,1\n",
    ];

    [Theory]
    [InlineData("t,x,rho\n2,0,0.75\n2,0.5,9\n")]
    [InlineData("\uFEFFRun 3 of 5\r\n\r\n\"Density (veh/km)\";Time [h];X\r\n0,75;2;0\r\n9;2;0,5\r\n;;\r\n")]
    [InlineData(
        "% density at x for t\n  t     x    rho(t, x)\n  h    km   1/km\n  2     0   0.75 # inlet\n\n\n  2   0.5      9\n")]
    [InlineData("# columns: t x rho\n2, 0, 0.75\n2, 0.5, 9")]
    [InlineData("# x rho\n# t = 2\n0 0,75\n0,5 9\n")]
    [InlineData("t\tx\tρ\tnote\n0.2D+01\t0.0\t0.75+000\ta b\n20d-1\t.5\t+9.\tc\n")]
    [InlineData("\"t\" \"x\" \"rho\"\n\"1\" 2 0 0.75\n\"2\" 2 0.5 9\n")]
    [InlineData("# T = 40\n# step 7, t = 2 s (dt = 0.1)\n# cpu time = 3\n# x rho\n0 0.75\n0.5 9\n")]
    [InlineData("1D model\n2024-05-01 12:30\n2\n*******\nx rho\n\"t = 2\"\n0 0.75\n0.5 9\n")]
    [InlineData("TITLE = \"t=7\"\nVARIABLES = \"x\"\n\"rho\"\nZONE T=\"a\"\n SOLUTIONTIME=2\n I=2, J=1\n0 0.75\n0.5 9\n")]
    [InlineData("t,0,0.5\n2,0.75,9\n")]
    [InlineData("t;0;0,5;\n2;0,75;9;\n")]
    [InlineData("rho,x,t,\n0.75,0,2,0\n9,0.5,2,1\n")]
    [InlineData("# name: t\r# type: scalar\r2\r# name: x\r# type: range\r0 0.5 0.5\r# name: rho\r# type: matrix\r# rows: 1\r"
        + "# columns: 2\r 0.75 9\r")]
    [InlineData(",rho,rho\nx,0,0.5\nt,,\n2,0.75,9\n")]
    [InlineData("# t x=0 x=0.5\n2 0.75 9\n")]
    [InlineData("t,x,rho,\r2,0,0.75,\rt,x,rho,\r2,0.5,9,\r\u001A")]
    public void Tables_as_solvers_write_them(string text) =>
        Assert.Equal(
            [(2, 0, 0.75), (2, 0.5, 9)], Read(text).Select(row => (row.Time.Value, row.Position.Value, row.Density.Value)));

    [Theory]
    [InlineData("0,0,1\n", "--columns t,x,rho")]
    [InlineData("a,b,c\n0,0,1\n", "('a,b,c' does not)")]
    [InlineData("x,rho\n0,1\n", "--time")]
    [InlineData("t,x,rho,density\n0,0,1,1\n", "line 1: two columns could be the same quantity; choose with --columns")]
    [InlineData("t,x,rho\n0,0,1\n0,1\n", "line 3: the row has 2 cells")]
    [InlineData("t,x,rho\n0,0,5,0,7\n", "with decimal commas")]
    [InlineData("t,x,rho\n0,0,0.7o\n", "line 2: '0.7o' is not a number")]
    [InlineData("t x rho\n0 0 7.0e-01\n0 1 7.0e-0", "line 3: the file ends at '7.0e-0'")]
    [InlineData("t,x,rho\n0,0,0.712345678901\n0,1,0.7123", "looks cut short")]
    [InlineData("PK\u0003\u0004", "damaged or cut short")]
    [InlineData("MATLAB 7.3 MAT-file", "'-v7'")]
    [InlineData("{\"t\": [0, 1], \"rho\": [[1, 2], [3, 4]]}", "this is JSON")]
    [InlineData("{\n \"rho\": [\n  0.7,\n  0.8\n ]\n}", "this is JSON")]
    [InlineData("0.7+0i,0.9+0i\n", "complex number")]
    [InlineData("when,Abs_PM,rho,lane\n1/5/2024,0,40,1\n", "is named x; say which with --names x=NAME")]
    [InlineData("t,x,rho\n0,0,1\ndone\n", "line 3: the row has 1 cell where 3 are expected; if the line is a remark")]
    [InlineData("# x rho\n# t = 0\n0 1\n1 1\n\n0 1\n1 1\n", "line 6: x = 0 comes again")]
    [InlineData("# x rho\n# t = 10\n# time = 40\n0 1\n", "line 3: t = 40 follows t = 10")]
    [InlineData("# x rho\n# final time = 40\n0 1\n", "--time")]
    [InlineData("# x rho\n# t = 0, 10, 40\n0 1\n", "--time")]
    [InlineData("# x rho\n# time: 12:30:05\n0 1\n", "--time")]
    [InlineData("# t x rho\n0 0 1\n# t rho x\n0 1 1\n", "line 3: the columns are in another order")]
    [InlineData("VARIABLES = t x rho\nZONE I=3, F=POINT\n0 0 1\n0 1 1\n", "announces 3 points and has 2")]
    [InlineData("VARIABLES = t x rho\nZONE I=3, F=BLOCK\n0 0 0\n0 1 2\n1 1 1\n", "F=POINT")]
    [InlineData(",0,0.5,1\n0,1,1,1\n5,1,1,1\n", "--rows t or --rows x")]
    public void An_ambiguous_or_broken_file_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<DataException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_broken_first_row_is_not_taken_for_a_title() => Assert.StartsWith(
        "line 1: '0.7o'",
        Assert.Throws<DataException>(() => Read("0,0,0.7o\n0,1,0.7\n", new() { Columns = Columns.Parse("t,x,rho") })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("# t = 0\n0 1\n1 1\n# t = 2 h\n0 7\n1 8\n")]
    [InlineData("# T = 0\n0 1\n1 1\n# T = 2\n0 7\n1 8\n")]
    [InlineData("# T = 40\n0 7\n1 8\n")]
    [InlineData("Time 2\n0 7\n1 8\nTime 3\n0 1\n1 1\n")]
    public void The_flag_time_picks_a_block_and_relabels_none(string text) => Assert.Equal(
        [(2, 7), (2, 8)],
        Read("# x rho\n" + text, new() { Time = Reading.Of(2.0) }).Select(row => (row.Time.Value, row.Density.Value)));

    [Theory]
    [InlineData("0 1\n1 1\n\n0 7\n1 8\n", "x = 0 comes again")]
    [InlineData("# t = 3\n0 7\n1 8\n", "the nearest is t = 3")]
    [InlineData("0 1\n1 1\n# t = 2\n0 7\n1 8\n", "the first has none")]
    [InlineData("0,1\n0.5,0.9\n", "add --skip 0 if it is a row")]
    [InlineData("0 0.5 1\n7 8 9\n", "--rows points or --rows quantities")]
    [InlineData("****************\n  0.2500  0.7000\n", "line 1")]
    [InlineData("10\n0 7\n0.5 7\n1 8\n", "line 1: 10 is neither a whole row nor a count")]
    public void Where_two_readings_fit_neither_is_taken(string text, string message) => Assert.Contains(
        message,
        Assert.Throws<DataException>(
            () => Read(text, new() { Time = Reading.Of(2.0), Columns = Columns.Parse("x,rho") })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("NaN")]
    [InlineData("-nan(ind)")]
    [InlineData("+Infinity")]
    [InlineData("1e999")]
    [InlineData("-1.#IND00")]
    [InlineData("********")]
    [InlineData("#DIV/0!")]
    public void What_is_no_finite_number_is_kept_as_such(string cell) =>
        Assert.Equal([false, true], Read($"t x rho\n{cell} 0 1\n0 0 1\n").Select(row => row.Time.IsFinite));

    /// <summary>The expected values are exact fractions, and the runtime's own parser.</summary>
    [Fact]
    public void A_reading_encloses_the_exact_decimal()
    {
        Gen<string> decimals =
            from count in Gen.Choose(1, 24)
            from digits in Gen.Elements("0012345678999".ToCharArray()).ArrayOf(count)
            from point in Gen.Choose(0, count)
            from exponent in Gen.Frequency((5, Gen.Choose(-12, 8)), (1, Gen.Choose(-360, 280)))
            from sign in Gen.Elements("", "-")
            select FormattableString.Invariant($"{sign}{new string(digits).Insert(point, ".")}e{exponent}");
        Expect.ForAll(decimals.ToArbitrary(), cases: 20_000, property: text =>
        {
            Assert.True(NumberText.TryRead(text.Replace('e', 'D').Replace('.', ','), out Reading reading, out _));
            Expect.Encloses(reading.Bounds, Rational.Parse(text));
            Assert.Equal(Rational.Parse(text).Sign, Math.Sign(reading.Value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), reading.Value, tolerance: double.Epsilon);
        });
    }

    /// <summary>The slow reading is a regular expression, an exact fraction and the runtime's parser.</summary>
    [Fact]
    public void Numbers_are_read_as_the_slow_way_reads_them()
    {
        int numbers = 0;
        Expect.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), cases: 30_000, property: seed =>
        {
            string text = HardNumber(new Random(seed));
            GroupCollection slow = Regex.Match(text, @"^-?(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:e(-?[0-9]+))?\z").Groups;
            Assert.True(slow[0].Success == NumberText.TryRead(text, out Reading reading, out _), text);
            if (!slow[0].Success)
                return;
            numbers++;
            int digits = (slow[1].Value + slow[2].Value).TrimStart('0').Length;
            int decimals = slow[2].Length - (slow[3].Success ? int.Parse(slow[3].Value, CultureInfo.InvariantCulture) : 0);
            Assert.Equal(new Precision((short)digits, (short)decimals), reading.Precision);
            Expect.Encloses(reading.Bounds, Rational.Parse(text));
            Expect.Encloses(Reading.Around(reading.Value), Rational.FromDouble(double.Parse(text, CultureInfo.InvariantCulture)));
            if (digits <= 15)
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture) + 0.0, reading.Value);
        });
        Assert.InRange(numbers, 20_000, 28_000);
    }

    /// <summary>
    /// Digits around 2^53, 2^63, 2^64 and ties between doubles, with the point anywhere. Some have one character replaced by a
    /// neighbour of the digits, or by one that has a digit in one of its bytes.
    /// </summary>
    private static string HardNumber(Random random)
    {
        BigInteger tie = ((2 * (BigInteger)random.NextInt64(1L << 52, 1L << 53)) + 1) * BigInteger.Pow(5, random.Next(5));
        BigInteger[] centres = [BigInteger.One << 53, BigInteger.One << 63, BigInteger.One << 64, tie, tie << random.Next(10)];
        string digits = random.Next(3) switch
        {
            0 => (random.GetItems(centres, 1)[0] + random.Next(-3, 4)).ToString(CultureInfo.InvariantCulture),
            1 => random.GetString("0123456789", random.Next(1, 26)),
            _ => random.GetString("09", random.Next(1, 22)),
        };
        digits = new string('0', random.Next(2) * random.Next(9)) + digits;
        string mantissa = random.Next(8) == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), ".");
        char[] letters = [.. mantissa];
        if (random.Next(5) == 0)
            letters[random.Next(letters.Length)] = random.GetString("/:?@ \0\u0130\u3031\u0660\uFF11\uFFCA\uFFFF", 1)[0];
        string exponent = random.Next(3) == 0 ? FormattableString.Invariant($"e{random.Next(-25, 26)}") : "";
        return (random.Next(4) == 0 ? "-" : "") + new string(letters) + exponent;
    }

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#N/A")]
    [InlineData("#NAME?")]
    [InlineData("#NULL!")]
    [InlineData("#NUM!")]
    [InlineData("#REF!")]
    [InlineData("#VALUE!")]
    public void A_row_of_errors_in_a_workbook_is_a_row(string error)
    {
        string[][] sheet = [["t", "x", "rho"], ["0", "0", "1"], [error, error, error], ["0", "1", "1"], [error, error, error]];
        Sample[] rows = [.. SolutionReader.Samples(new MemoryStream(Layouts.Workbook(sheet)), new TableOptions())];
        Assert.Equal([(2, 1), (3, double.NaN), (4, 1), (5, double.NaN)], rows.Select(row => (row.Line, row.Density.Value)));
    }

    [Fact]
    public void A_row_of_newer_errors_is_never_skipped()
    {
        string[][] sheet = [["t", "x", "rho"], ["0", "0", "1"], ["#SPILL!", "#CALC!", "#CALC!"], ["0", "1", "1"]];
        IEnumerable<Sample> rows = SolutionReader.Samples(new MemoryStream(Layouts.Workbook(sheet)), new TableOptions());
        Assert.Contains("holds the error '#SPILL!'", Assert.Throws<DataException>(rows.ToArray).Message);
        string text = string.Concat(sheet.Select(row => string.Join(',', row) + "\n"));
        Assert.Equal([1, double.NaN, 1], Read(text).Select(row => row.Density.Value));
    }

    /// <summary>Lines without spaces or quotes take a faster way, in groups of eight characters.</summary>
    [Fact]
    public void A_line_without_quotes_is_cut_at_every_separator() => Expect.ForAll(
        Gen.Choose(0, int.MaxValue - 1).ToArbitrary(),
        seed =>
        {
            var random = new Random(seed);
            char separator = random.GetString(",;|\t", 1)[0];
            string letters = $"{separator}{separator}01.e-(~," + (random.Next(3) == 0 ? " \u00A0\u012C" : "");
            string line = random.GetString(letters, random.Next(40));
            Assert.Equal(line.Split(separator, StringSplitOptions.TrimEntries), Cells.Texts(line, separator));
        },
        cases: 5000);

    [Fact]
    public void Lines_do_not_depend_on_where_the_buffer_ends()
    {
        string text = string.Concat(Enumerable.Range(0, 3000).Select(i => new string('a', i % 7 == 0 ? i * 3 : i % 5) + "\r\n"));
        var lines = new LineReader(new StringReader(text));
        foreach (string line in text.Split("\r\n")[..^1])
            Assert.True(lines.Next() && lines.Current.SequenceEqual(line));
        Assert.False(lines.Next());
    }

    [Fact]
    public void Any_text_gives_rows_or_a_message()
    {
        int read = 0;
        Gen<string> texts =
            from start in Gen.Elements("", "t,x,rho\n0,0,1\n", "# x rho\n", "x;rho\n0;1\n", "1 2\n")
            from count in Gen.Choose(0, 14)
            from scraps in Gen.Elements(Scraps).ArrayOf(count)
            select start + string.Concat(scraps);
        Expect.ForAll(texts.ToArbitrary(), text => read += Survives(Encoding.UTF8.GetBytes(text)), cases: 6000);
        Assert.InRange(read, 300, 20_000);
    }

    [Fact]
    public void A_damaged_sample_gives_rows_or_a_message()
    {
        byte[][] samples = [.. Directory.GetFiles(Repository.PathOf("tests/samples"), "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];
        Gen<byte[]> damaged =
            from sample in Gen.Elements(samples)
            from length in Gen.Frequency((2, Gen.Constant(sample.Length)), (1, Gen.Choose(1, sample.Length)))
            from place in Gen.OneOf(Gen.Choose(0, Math.Min(length, 160) - 1), Gen.Choose(0, length - 1))
            from value in Gen.Frequency((1, Gen.Choose(0, 255)), (1, Gen.Choose('0', '9')))
            select (byte[])[.. sample[..place], (byte)value, .. sample[(place + 1)..length]];
        int read = 0;
        Expect.ForAll(damaged.ToArbitrary(), bytes => read += Survives(bytes), cases: 2000);
        Assert.InRange(read, 300, 10_000);
    }

    private static Sample[] Read(string text, TableOptions? options = null) =>
        [.. SolutionReader.Samples(new MemoryStream(Encoding.UTF8.GetBytes(text)), options ?? new())];

    /// <summary>Gives the bytes to every reader, and counts those that find rows. Any other exception fails the test.</summary>
    private static int Survives(byte[] bytes)
    {
        Reading[] axis = [.. Enumerable.Range(0, 4).Select(i => Reading.Of((double)i))];
        var frame = new ClawpackReader.Frame(axis[0], 1, 1);
        Func<int>[] readers =
        [
            () => SolutionReader.Samples(new MemoryStream(bytes), new() { Time = axis[0] }).Count(),
            () => SolutionReader.Samples(new MemoryStream(bytes), new() { Columns = Columns.Parse("t,x,rho") }).Count(),
            () => SolutionReader.Samples(new MemoryStream(bytes), new() { Times = axis[..3], Positions = axis }).Count(),
            () => ClawpackReader.ReadFrame(new MemoryStream(bytes)).Patches,
            () => ClawpackReader.Samples(new MemoryStream(bytes), frame, new(1), new()).Count(),
            () => ListFile.Read(new MemoryStream(bytes), QuantityNames.Time).Length,
            () => ProfileFile.Read("t.csv", bytes).Positions.Length,
        ];
        return readers.Count(reader =>
        {
            try
            {
                return reader() > 0;
            }
            catch (Exception error) when (error is DataException or ScenarioException)
            {
                Assert.Matches("; |needs at least two points", error.Message);
                Assert.DoesNotContain(error.Message, char.IsControl);
                return false;
            }
        });
    }
}
