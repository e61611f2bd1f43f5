using System.Text;

namespace VslVerified.Formats.Tests;

public class ProfileTableTests
{
    [Theory]
    [InlineData("x,rho\n0,82.7\n0.5,9\n")]
    [InlineData("0,82.7\r\n\r\n0.5,9")]
    [InlineData("I-880, morning\n\n\"Density (veh/mi)\";\"Position [mi]\"\n82,7;0\n9;0,5\n;\n")]
    [InlineData("# x rho\n0.000e+00 8.27e+01\n5.0D-01   9.0\n")]
    [InlineData("# x rho\n0,82.7\n0.5,9\n")]
    [InlineData(",x,ρ,station\n0,0,82.7,\"A, north\"\n1,0.5,9,B\n")]
    [InlineData("x\trho\nmi\tveh/mi\n0\t82,7\n% a note\n0,5\t9\n")]
    [InlineData("km,vehicles\n0,82.7\n0.5,9\n")]
    [InlineData("mean_density,km\n82.7,0\n9,0.5\n")]
    [InlineData("0,1\n0.0,82.7\n0.5,9.0\n")]
    [InlineData(",0,1\n0,0.0,82.7\n1,0.5,9.0\n")]
    [InlineData("sep=,\nx,rho\n\"0\",\"82,7\"\n\"0,5\",\"9\"\n")]
    public void Tables_as_people_save_them(string text) => IsTheTable(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Any_common_encoding(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        IsTheTable([.. marked ? encoding.Preamble : [], .. encoding.GetBytes("x,rho (véh)\n0,82.7\n0.5,9\n")]);
    }

    [Theory]
    [InlineData("x,rho\n0,1\n1,abc\n", "line 3: 'abc' is not a number")]
    [InlineData("x,rho\n0,1\n1,NaN\n", "line 3: the last position has no value")]
    [InlineData("x,rho\n0,1\n1,\n2,1\n", "line 3: the row has no rho")]
    [InlineData("x,rho\n0,1\n1\n", "line 3: the last position has no value")]
    [InlineData("milepost,speed (mph)\n0,62\n1,31\n", "line 1: the column 'speed (mph)' does not name rho")]
    [InlineData("# x flow\n0 62\n1 31\n", "line 1: the column 'flow' does not name rho")]
    [InlineData("x;veh/h\n0;62\n1;31\n", "does not name rho")]
    [InlineData("time,density\n0,62\n1,31\n", "does not name x")]
    [InlineData("When,Station,Abs_PM,Density\n01/05/2024 08:00,1,0,40\n", "line 1: no column is named x")]
    [InlineData("0,0.7o\n0.5,1\n1,1\n", "line 1: '0.7o' is not a number")]
    [InlineData("from,to,rho\n0,1,5\n2,3,6\n", "line 3: this step starts at 2")]
    [InlineData("x,rho\n0,1\n0,5,82,7\n", "line 3: the row has 4 cells")]
    [InlineData("x,rho\n0,1\n2,1\n1,1\n", "line 4: x must increase")]
    [InlineData("x;rho\n0;1.5\n1;1,234\n", "line 3: '1,234' has ','")]
    [InlineData("0,1,2\n1,1,2\n", "line 1: the row has more than two numbers")]
    [InlineData("x,rho,density\n0,1,2\n", "line 1: several columns")]
    [InlineData("x,rho\n", "without a row of numbers")]
    public void A_fault_names_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<ScenarioException>(() =>
            ProfileFile.Read("t.csv", Encoding.UTF8.GetBytes(text))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("profile.npy")]
    [InlineData("profile.npz")]
    [InlineData("profile.mat")]
    [InlineData("profile.xlsx")]
    public void Binary_numbers_give_the_decimals_that_were_typed(string name)
    {
        var table = ScenarioTable.Profile("initial", name, File.ReadAllBytes(Repository.PathOf("tests/samples/" + name)));
        Assert.Equal("0 0.3 0.6 0.9 1.2 / 0.7 0.9 1.1 0.8 0.75", Text(table));
    }

    [Theory]
    [InlineData("x,rho\n0,5\n1,6\n3,\n", "0 1 3 / 5 6")]
    [InlineData("from,to,rho\n0,1,5\n1,3,6\n", "0 1 3 / 5 6")]
    [InlineData("0 1 2 3 4\n5 6 7 8 9\n", "0 1 2 3 4 / 5 6 7 8 9")]
    public void Steps_and_tables_in_two_rows(string text, string expected) =>
        Assert.Equal(expected, Text(ScenarioTable.Profile("initial", "t.csv", Encoding.UTF8.GetBytes(text))));

    [Fact]
    public void A_flux_table_finds_its_flow_and_says_what_it_skips()
    {
        var table = ScenarioTable.Flux("flux", "f.csv", "speed,q (veh/h),density\n100,0,0\n80,2000,25\n"u8.ToArray());
        Assert.Equal("0 25 / 0 2000", Text(table));
        Assert.Equal(["f.csv: skipped: the columns 'speed'."], table.Notes);
        Assert.Throws<ScenarioException>(() => ScenarioTable.Flux("flux", "f.csv", "density,speed\n0,100\n25,80\n"u8.ToArray()));
    }

    private static string Text(ScenarioTable table) => $"{string.Join(' ', table.Arguments)} / {string.Join(' ', table.Values)}";

    private static void IsTheTable(byte[] bytes)
    {
        TableProfile table = ProfileFile.Read("t.csv", bytes);
        Assert.Equal([0, 0.5m, 82.7m, 9], [.. table.Positions, .. table.Densities], EqualityComparer<Rational>.Default);
    }
}
