namespace MdScHw.Decoding.Fast;

/// <summary>A choice made by a type argument, so that the compiler drops the other branch from a hot loop.</summary>
internal interface IOption
{
    static abstract bool IsOn { get; }

    internal struct On : IOption
    {
        public static bool IsOn => true;
    }

    internal struct Off : IOption
    {
        public static bool IsOn => false;
    }
}
