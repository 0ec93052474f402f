using Narp.Input.SeriesFiles;

namespace Narp.Input.Loads;

internal interface ISeriesSupply
{
    /// <summary>Null if the loads could not be read, which is reported. May include areas not asked for.</summary>
    LoadSet? Loads(LoadRequest request);

    ProfileLibrary Profiles(Frame frame, TimeHints hints, SeriesSource[] sources);

    /// <summary>Whether a scenario has replaced the area's load with one that has a different peak.</summary>
    bool ChangesPeakOf(string area);

    /// <summary>Reports what was not used, once all cards have been read.</summary>
    void Finish(ProfileLibrary profiles);
}
