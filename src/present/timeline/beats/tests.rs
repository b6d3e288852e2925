use super::*;
use crate::scene::explain::Explanation;

fn timeline_of(planned: &PlannedScene) -> Timeline {
    Timeline::of(planned, Stops::At(&[])).unwrap()
}

#[test]
fn the_timeline_runs_title_start_sorting_result_exit() {
    let timeline = timeline_of(&PlannedScene::built_in("typical"));
    assert_eq!(timeline.frames(30), (2 + 2 + 8 + 3) * 30 + 45);
    for (seconds, tick, [title, start, result]) in [
        (0.0, 0, [1.0, 0.0, 0.0]),
        (3.0, 0, [0.0, 1.0, 0.0]),
        (7.0, 3, [0.0; 3]),
        (12.9, 8, [0.0, 0.0, 1.0]),
    ] {
        let moment = timeline.moment(Seconds(seconds));
        let words = Words::Clip {
            title,
            start,
            result,
        };
        assert_eq!((moment.time.whole(), moment.words), (tick, words));
    }
}

#[test]
fn consecutive_tick_ranges_show_both_their_ends_and_meet_in_one_moment() {
    let mut planned = PlannedScene::built_in("typical");
    planned.scene.video.ticks = Some((2, 5));
    let middle = timeline_of(&planned);
    assert_eq!(middle.frames(10), 31);
    let ends = [0.0, 3.0].map(|at| middle.moment(Seconds(at)).time.0);
    assert_eq!(ends, [2.0, 5.0]);
    planned.scene.video.ticks = Some((0, 2));
    let opening = timeline_of(&planned);
    let meeting = middle.moment(Seconds::ZERO);
    assert_eq!(opening.moment(opening.seconds()), meeting);
}

#[test]
fn pauses_cut_the_run_into_steps() {
    let timeline = Timeline::of(&PlannedScene::built_in("typical"), Stops::At(&[6, 3, 3])).unwrap();
    let ends: Vec<f64> = timeline
        .steps()
        .map(|step| timeline.key_moment(step.end).time.0)
        .collect();
    assert_eq!(ends, [0.0, 3.0, 6.0, 8.0]);
}

#[test]
fn each_sentence_stays_long_enough_to_read_and_is_still_up_at_its_stop() {
    let mut planned = PlannedScene::built_in("typical");
    planned.scene.video.explain = true;
    let timeline = timeline_of(&planned);
    let lessons = Explanation::of(&planned).steps;
    assert_eq!(timeline.steps().count(), lessons.len());
    for (step, lesson) in timeline.steps().zip(lessons) {
        let words_a_minute =
            lesson.text.split(' ').count() as f64 * 60.0 / (step.end - step.start).0;
        assert!(words_a_minute < 220.0, "{}", lesson.text);
        for moment in [
            timeline.moment(step.start),
            timeline.moment_at_stop(step.end),
        ] {
            assert!(matches!(moment.words, Words::Lesson { text, .. } if text == lesson.text));
        }
    }
}
