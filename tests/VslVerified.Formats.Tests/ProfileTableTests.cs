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
    [InlineData("x,rho\n0,1\n1,NaN\n", "line 3: 'NaN' is not a number")]
    [InlineData("x,rho\n0,1\n1,\n", "line 3: a cell is empty")]
    [InlineData("x,rho\n0,1\n1\n", "line 3: the row has 1 cells")]
    [InlineData("x,rho\n0,1\n0,5,82,7\n", "line 3: the row has 4 cells")]
    [InlineData("x,rho\n0,1\n2,1\n1,1\n", "line 4: x must increase")]
    [InlineData("x;rho\n0;1.5\n1;1,234\n", "line 3: '1,234' has ','")]
    [InlineData("0,1,2\n1,1,2\n", "line 1: the row has more than two numbers")]
    [InlineData("x,rho,density\n0,1,2\n", "line 1: several columns")]
    [InlineData("x,rho\n", "without a row of numbers")]
    public void A_fault_names_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<ScenarioException>(() =>
            ProfileFile.Read("t.csv", Encoding.UTF8.GetBytes(text))).Message, StringComparison.Ordinal);

    private static void IsTheTable(byte[] bytes)
    {
        TableProfile table = ProfileFile.Read("t.csv", bytes);
        Assert.Equal([0, 0.5m, 82.7m, 9], [.. table.Positions, .. table.Densities], EqualityComparer<Rational>.Default);
    }
}
