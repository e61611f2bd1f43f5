namespace VslVerified.Cli.Tests;

public sealed class FileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_result_replaces_the_file_and_leaves_nothing_else()
    {
        File.WriteAllText(scratch.PathOf("out.csv"), "old");
        Assert.Equal(new Vsl(0, "", ""), Vsl.Run("solve", "i880", "-o", scratch.PathOf("out.csv")));
        Assert.Equal(Vsl.Run("solve", "i880").Output, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_failure_while_writing_keeps_the_old_file()
    {
        File.WriteAllText(scratch.PathOf("out.csv"), "old");
        var terminal = new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null);
        Assert.Throws<UsageException>(() => Outputs.Write(scratch.PathOf("out.csv"), terminal, output =>
        {
            output.Write(new string('x', 1 << 20));
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_link_stays_a_link()
    {
        File.WriteAllText(scratch.PathOf("real.json"), "old");
        File.CreateSymbolicLink(scratch.PathOf("link.json"), "real.json");
        Assert.Equal(0, Vsl.Run("example", "i880", "-o", scratch.PathOf("link.json")).Code);
        Assert.Equal(Vsl.Run("example", "i880").Output, File.ReadAllText(scratch.PathOf("real.json")));
    }

    [Fact]
    public void Paths_that_lead_nowhere_are_named()
    {
        Vsl.Run("solve", "i880", "-o", scratch.PathOf("none/out.csv")).IsRefused("does not exist; create it first");
        Vsl.Run("solve", "i880", "-o", scratch.Folder).IsRefused("is not a file name");
        File.Copy(Repository.PathOf("tests/reference/i880.json"), scratch.PathOf("alone.json"));
        Vsl.Run("solve", scratch.PathOf("alone.json")).IsRefused("initial.table: there is no file");
    }

    [Fact]
    public void An_oversized_scenario_is_refused() =>
        Vsl.Run(["solve", "-"], new string(' ', Inputs.MaxBytes + 1)).IsRefused("larger than 16 MiB");
}
