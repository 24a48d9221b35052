using MdScHw.Floors;

namespace MdScHw.Tests.Floors;

public class PlanningProgressTests
{
    [Fact]
    public void The_time_left_follows_the_pace_of_each_kind_of_work()
    {
        (double now, double work) = (0, 0);
        List<(string Step, double Left)> reports = [];
        var progress = new PlanningProgress((step, left) => reports.Add((step, left)), () => now);

        progress.Begin(PlanningStep.Timing, () => work);
        Spend(100, seconds: 300);
        progress.Expect(PlanningStep.Growth, 400);
        progress.Expect(PlanningStep.Descent, 1000);
        progress.Begin(PlanningStep.Growth, () => work);
        Spend(100, seconds: 200);
        progress.Begin(PlanningStep.Descent, () => work);
        Spend(900, seconds: 2700);
        Spend(500, seconds: 1500);

        Assert.Equal([3600, 300, 0], reports.Select(report => Math.Round(report.Left / 10) * 10));
        Assert.Equal(PlanningStep.Growth.Name, reports[0].Step);

        void Spend(double more, double seconds)
        {
            (work, now) = (work + more, now + seconds);
            progress.Tick();
        }
    }
}
