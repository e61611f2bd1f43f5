namespace VslVerified.Tests.Intervals;

/// <summary>
/// One half of the comparison of the C# with its Coq model. The other half, proofs/gates/replay, requires the model to
/// give every result in the same table.
/// </summary>
public class ModelCasesTests
{
    private const string Table = "proofs/Arithmetic/cases.txt";

    [Fact]
    public void The_arithmetic_gives_the_bits_of_the_Coq_model()
    {
        string[] computed = ModelCases.Lines();
        if (Environment.GetEnvironmentVariable("VSL_WRITE_CASES") == "1")
            File.WriteAllText(Repository.PathOf(Table), string.Join('\n', computed) + '\n');
        Compare(File.ReadAllLines(Repository.PathOf(Table)), computed);
    }

    [Fact]
    public void A_result_that_is_one_bit_off_is_reported_with_its_input()
    {
        string[] table = ModelCases.Lines(), planted = [.. table];
        planted[^1] = table[^1][..^1] + (table[^1][^1] == '0' ? '1' : '0');

        Exception report = Assert.ThrowsAny<Exception>(() => Compare(table, planted));

        Assert.Contains(planted[^1], report.Message, StringComparison.Ordinal);
    }

    private static void Compare(string[] table, string[] computed)
    {
        for (int i = 0; i < Math.Max(table.Length, computed.Length); i++)
        {
            string? model = table.ElementAtOrDefault(i), ours = computed.ElementAtOrDefault(i);
            if (model != ours)
            {
                Assert.Fail(
                    $"Line {i + 1} of {Table} differs.\nModel: {model}\nC#:    {ours}\n"
                    + "If that is meant, change the model too, rerun with VSL_WRITE_CASES=1, and run make -C proofs check.");
            }
        }
    }
}
