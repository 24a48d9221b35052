namespace MdScHw.Rtl.Planning;

/// <summary>A wiring of a word: lane (k, x) takes lane ((k + Chain) mod C, (x + Lane) mod z).</summary>
internal readonly record struct Rotation(int Chain, int Lane);
