//! Giving a board to a MAPF solver, and judging what comes back.

mod common;

use common::Desk;

#[test]
fn a_scenario_goes_with_its_map_and_ends_where_our_run_does() {
    let desk = Desk::new();
    desk.run("trace typical --at 0 --map road.map --scen cars.scen")
        .exits(0);
    let scenario = String::from_utf8(desk.read("cars.scen")).unwrap();
    let (version, agents) = scenario.split_once('\n').unwrap();
    assert_eq!(version, "version 1");
    let mut starts = String::new();
    let mut goals = String::new();
    for agent in agents.lines() {
        let fields: Vec<&str> = agent.split('\t').collect();
        assert_eq!(fields.len(), 9);
        assert_eq!(fields[..4], ["0", "road.map", "10", "2"]);
        starts += &format!("({},{}),", fields[4], fields[5]);
        goals += &format!("({},{}),", fields[6], fields[7]);
    }
    let plan = desk.run("trace typical --format mapf").exits(0);
    assert!(plan.starts_with(&format!("0:{starts}\n")), "{plan}");
    assert!(plan.ends_with(&format!(":{goals}\n")), "{plan}");
}

#[test]
fn a_scenario_alone_names_a_map_after_itself() {
    let desk = Desk::new();
    desk.run("trace --board R. --scen one.scen").exits(0);
    assert!(
        desk.read("one.scen")
            .starts_with(b"version 1\n0\tone.map\t")
    );
    desk.run("trace --board R. --scen same --map same")
        .refuses("the same file");
    assert_eq!(desk.files(), ["one.scen"]);
}

#[test]
fn verify_reads_a_path_for_each_agent_and_knows_a_failure() {
    let desk = Desk::new();
    let verify = "verify --board RB. --plan out.txt";
    desk.write(
        "out.txt",
        "Agent 0: (1,0)->(1,0)->(1,1)->(1,2)->\nAgent 1: (1,1)->(0,1)->(0,0)->\n",
    );
    assert!(desk.run(verify).exits(0).contains("legal: makespan 3"));
    desk.write("out.txt", "agents=2\nsolved=0\nmakespan=0\nsolution=\n");
    desk.run(verify).refuses("the solver found no plan");
}
