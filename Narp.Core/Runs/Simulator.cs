using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>
/// Runs a study from start to end. <see cref="StudyRun"/> can also stop, save, resume and divide a run.
/// </summary>
public static class Simulator
{
    /// <summary>The width of the vector instructions that this process uses. It changes no result.</summary>
    public static int VectorBits => Tuning.Usual.VectorBits;

    /// <summary>Finds a study's adequacy indices by the method in its settings.</summary>
    /// <returns><see cref="SampledResults"/>, or for convolution <see cref="ExactResults"/>.</returns>
    /// <exception cref="StudyException">The study is not valid.</exception>
    public static Results Run(Study study, RunOptions? options = null)
    {
        var checkedStudy = new CheckedStudy(study);
        options ??= new RunOptions();
        if (checkedStudy.Method == Method.Convolution)
        {
            return Convolve(checkedStudy, options);
        }

        var run = StudyRun.Start(checkedStudy);
        run.Simulate(options);
        options.Cancellation.ThrowIfCancellationRequested();
        return run.Results();
    }

    /// <summary>Finds the indices of a study whose method is convolution.</summary>
    public static ExactResults Convolve(CheckedStudy study, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        options ??= new RunOptions();
        if (study.Method != Method.Convolution)
        {
            throw new StudyException("The study is set to be simulated. Use `Method.Convolution`.");
        }

        if (options.Collectors.Count > 0)
        {
            throw new StudyException("Convolution has no years to collect. Use another method.");
        }

        return ExactResults.Find(study, options.Parallel);
    }
}
