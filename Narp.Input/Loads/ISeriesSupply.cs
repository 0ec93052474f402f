using Narp.Input.SeriesFiles;

namespace Narp.Input.Loads;

/// <summary>Where a study gets its loads and profiles.</summary>
internal interface ISeriesSupply
{
    /// <summary>
    /// Null if they could not be read, which has then been reported. It may have more areas than are asked for.
    /// </summary>
    LoadSet? Loads(LoadRequest request);

    ProfileLibrary Profiles(Frame frame, TimeHints hints, SeriesSource[] sources);

    /// <summary>Whether an area's load has replaced one with another peak.</summary>
    bool ChangesPeakOf(string area);

    /// <summary>Reports what was not used, once all cards have been read.</summary>
    void Finish(ProfileLibrary profiles);
}
