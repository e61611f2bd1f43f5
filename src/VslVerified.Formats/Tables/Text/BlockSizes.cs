namespace VslVerified.Formats;

/// <summary>Notices a file that ends between two rows of its last time, where all earlier times have the same number.</summary>
internal sealed class BlockSizes
{
    private double time = double.NaN;
    private long blocks;
    private long rows;
    private long rowsBefore;
    private bool areEqual = true;

    public void See(double next)
    {
        if (next != time)
        {
            areEqual &= blocks < 2 || rows == rowsBefore;
            blocks++;
            rowsBefore = rows;
            rows = 0;
            time = next;
        }

        rows++;
    }

    public void Report(TableOptions options)
    {
        bool isJudged = options.Time is not { } picked || TableOptions.IsSameTime(time, picked.Value);
        if (!areEqual || rows >= rowsBefore)
            return;
        options.Log.Note($"The last time has {rows} rows where the others have {rowsBefore}. The file may be cut short.");
        if (isJudged)
            options.Log.Doubt(new("short-block", $"the last time has only {rows} of the {rowsBefore} rows that the others have"));
    }
}
