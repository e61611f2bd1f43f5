namespace VslVerified.FiniteVolume.Transport;

/// <summary>An end of the road or of a section. Its value is the step of an index that leads outward.</summary>
internal enum End
{
    Upstream = -1,
    Downstream = 1,
}
