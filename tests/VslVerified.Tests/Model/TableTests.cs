namespace VslVerified.Tests.Model;

public class TableTests
{
    /// <summary>Expected values are from SciPy's PchipInterpolator. The tables reach each rule for the slopes.</summary>
    [Theory]
    [InlineData("0 0.1 0.5 0.6 1", "0.5 0.52 1.5 1.5 0.2", 0.5060483870967741, 1.5, 0.7321874999999999, 1.026951612903226)]
    [InlineData("0 0.7 0.8 1", "1 1.1 0.3 0.4", 1.0199344023323615, 1.099016034985423, 0.3125, 0.8875)]
    [InlineData("0 1", "0.3 1.2", 0.345, 0.7949999999999999, 1.1099999999999999, 0.75)]
    [InlineData("0 0.2 1", "0.3 1.2 1.3", 0.588984375, 1.273896484375, 1.298984375, 1.1829166666666666)]
    public void A_table_is_SciPys_cubic(string x, string rho, double early, double middle, double late, double integral)
    {
        var table = new TableProfile(x.Split(' ').Select(Rational.Parse), rho.Split(' ').Select(Rational.Parse));
        EnclosedProfile profile = Paper.Road(Paper.FreeLaw, table).InitialProfile;
        foreach ((decimal at, double expected) in new[] { (0.05m, early), (0.55m, middle), (0.9m, late) })
            Expect.Agree(profile.At(at).Density.Value, Interval.Around(expected, 1e-14), 1e-13);
        Expect.Agree(profile.At(1).Excess, Interval.Around(integral - 0.7, 1e-14), 1e-13);
    }
}
