namespace Narp.Core.Model.Planning;

/// <summary>A weather year's steps on the timeline.</summary>
internal sealed record Weather(int Index, int FirstStep, int StepCount, double Probability)
{
    public int EndStep => FirstStep + StepCount;

    public Stretch Steps => new(FirstStep, EndStep);
}
