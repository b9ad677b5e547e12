use super::rounded;

#[test]
fn a_score_has_two_decimals_and_is_full_only_if_all_passed() {
    assert_eq!(rounded(10.0 / 3.0, 10.0, false), 3.33);
    assert_eq!(rounded(0.999, 1.0, false), 0.99);
    assert_eq!(rounded(1.0, 1.0, true), 1.0);
    assert_eq!(rounded(0.0, 0.0, false), 0.0);
}
