namespace Narp.Core.Model.Planning;

/// <summary>Steps of the timeline, up to but not including the end.</summary>
internal readonly record struct Stretch(int FirstStep, int EndStep)
{
    public int StepCount => EndStep - FirstStep;
}
