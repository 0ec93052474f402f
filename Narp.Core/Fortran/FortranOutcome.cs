using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran;

/// <summary>A year's outcome under the Fortran's rules, with the records of its linear programs.</summary>
internal sealed class FortranOutcome : YearOutcome
{
    /// <summary>The linear programs solved, if TRAOUT is asked for.</summary>
    public List<TransferRecord> Transfers { get; } = [];

    public int UnbalancedAnswers { get; set; }

    public override void Start(int year, Weather weather)
    {
        base.Start(year, weather);
        Transfers.Clear();
        UnbalancedAnswers = 0;
    }
}
